import { dirname, relative, resolve } from 'node:path'
import { DEFAULT_ENVIRONMENT } from '../../read/model/directives.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { applyOverrides } from '../../resolve/layers/overrides.ts'
import { applyLayers, type LayerFiles, layerPath } from '../../resolve/layers/stack.ts'
import { readSource } from '../../resolve/read-source.ts'
import { ResolvedConfig } from '../../resolve/resolved-config.ts'
import type { Env } from '../../runtime/bindings.ts'
import { displayPath, isFile, toPath, toSlashes } from '../files/paths.ts'
import { readSourceAt } from '../files/read-file.ts'
import { Projects } from '../project/projects.ts'
import { chooseEnvironment, resolveBase, splitLayerPath } from './layer-files.ts'
import { type OverrideRequest, readOverrides } from './override-files.ts'

/** How to read one config. */
export interface ReadRequest {
  /** Its content, if the host has that already. */
  source?: string | Uint8Array | undefined
  /** Its name in messages. */
  file?: string | undefined
  /** Stronger than the option of that name. */
  environment?: string | undefined
  /** The host's mode, which names the environment if nothing stronger does. */
  mode?: string | undefined
  /** Where to read variables now. Without it, a module reads them as it loads. */
  env?: Env | undefined
  overrides?: OverrideRequest | undefined
}

/** Text to read in place of a file, as an editor has it. */
type Unsaved = (path: string) => string | undefined

/** Reads configs with their projects' options, their bases and their layers. It runs no code. */
export class ConfigLoader {
  readonly projects: Projects
  readonly unsaved: Unsaved

  constructor({
    projects = new Projects(),
    unsaved = () => undefined,
  }: { projects?: Projects; unsaved?: Unsaved } = {}) {
    this.projects = projects
    this.unsaved = unsaved
  }

  isConfig(path: string): boolean {
    return this.projects.isIncluded(path) && !this.layerOf(path)
  }

  /** The config that declares this file as a layer, if one does. */
  layerOf(path: string): { main: string; environment: string } | undefined {
    const own = toPath(path)
    const layer = splitLayerPath(own)
    const names = layer && this.#has(layer.main) ? this.readFile(layer.main).directives.environments?.names : undefined
    const environment = layer && names?.find((name) => toPath(layerPath(layer.main, name)) === own)
    return layer && environment ? { main: toPath(layer.main), environment } : undefined
  }

  /** One file alone. A layer is read with the options of its `main` document. */
  readFile(given: string, { source, file = displayPath(given) }: ReadRequest = {}, main?: SourceFile): SourceFile {
    const path = resolve(given)
    const { include, exclude, dts, environment, runtime, ...format } = this.projects.optionsOf(path)
    const options = { ...(main?.format ?? format), file }
    const text = source ?? this.unsaved(path)
    const document =
      text === undefined
        ? readSourceAt(path, options, { main }, this.projects.onFileRead)
        : readSource(text, options, { main })
    document.path = path
    document.projectDiagnostics.push(...this.projects.projectOf(path).diagnostics)
    return document
  }

  /** A config merged with its bases, layers and overrides. The other files that it depends on are added to `dependencies`. */
  readConfig(given: string, request: ReadRequest = {}, dependencies = new Set<string>()): ResolvedConfig {
    const path = toPath(given)
    const files: LayerFiles = {
      resolve: resolveBase,
      has: (other) => dependencies.add(other) && this.#has(other),
      read: (other, main) => this.readFile(other, {}, main),
    }
    const config = new ResolvedConfig(this.readFile(path, request))
    if (config.main.directives.extends || config.main.directives.environments)
      applyLayers(config, path, files, () =>
        chooseEnvironment(
          request.environment ?? this.projects.optionsOf(path).environment,
          request.mode,
          request.env ?? request.overrides?.env,
        ),
      )
    for (const document of config.files) {
      const { manifest } = this.projects.projectOf(document.path ?? path)
      if (manifest) dependencies.add(manifest)
      if (document !== config.main) document.relativePath = toSlashes(relative(dirname(path), document.path ?? path))
    }
    const { overrides, source } = request
    if (overrides && config.isValid)
      applyOverrides(config, readOverrides(config, overrides, dependencies), {
        roots: () => this.readEveryEnvironment(path, config, source).map(({ mergedRoot: whole }) => whole),
        isForBundle: !overrides.env,
      })
    return config
  }

  /** A config in each environment that can be read, without overrides. One declaration covers them. */
  readEveryEnvironment(
    path: string,
    { environments }: ResolvedConfig,
    source: ReadRequest['source'],
  ): ResolvedConfig[] {
    return [DEFAULT_ENVIRONMENT, ...environments]
      .map((environment) => this.readConfig(path, { source, environment }))
      .filter(({ isValid }) => isValid)
  }

  /** The file that holds an environment's own values: its layer, or for the default one the config itself. */
  fileOf(path: string, environment: string): string | undefined {
    if (environment === DEFAULT_ENVIRONMENT) return path
    return this.readFile(path).directives.environments?.names.includes(environment)
      ? layerPath(path, environment)
      : undefined
  }

  #has(path: string): boolean {
    const has = this.unsaved(path) !== undefined || isFile(path)
    this.projects.onFileRead?.(path, has)
    return has
  }
}
