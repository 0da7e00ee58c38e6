import { dirname, relative, resolve } from 'node:path'
import { MdConfigError } from '../../base/diagnostics/error.ts'
import { DEFAULT_ENVIRONMENT } from '../../read/model/directives.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { applyOverrides } from '../../resolve/layers/overrides.ts'
import { applyLayers, type LayerFiles, layerPath } from '../../resolve/layers/stack.ts'
import { readSource } from '../../resolve/read-source.ts'
import { ResolvedConfig } from '../../resolve/resolved-config.ts'
import type { Env } from '../../runtime/bindings.ts'
import { chooseEnvironment, type EnvironmentChoice } from '../../runtime/environment.ts'
import { withPlatformCasing } from '../../runtime/platform-casing.ts'
import { displayPath, isFile, toPath, toSlashes } from '../files/paths.ts'
import { readSourceAt } from '../files/read-file.ts'
import { Projects } from '../project/projects.ts'
import type { DotenvReader } from './dotenv-files.ts'
import { findBase, splitLayerPath } from './layer-files.ts'
import { type OverrideRequest, readOverrides } from './override-files.ts'

/** How to read one config. */
export interface ReadRequest {
  /** The file's content, if the host already has it. */
  source?: string | Uint8Array | undefined
  /** The file's name in messages. */
  file?: string | undefined
  /** This wins over the option of the same name. */
  environment?: string | undefined
  /** The host's mode, which names the environment if nothing stronger does. */
  mode?: string | undefined
  /** Where to read the variables now. Without it, the module reads them as it loads. */
  env?: Env | undefined
  overrides?: OverrideRequest | undefined
  /** How to read the `.env` files if the page has the option `dotenv`. Without it, they are not read now. */
  readDotenv?: DotenvReader | undefined
}

/** Returns the text that an editor has for a path, if it differs from the file on disk. */
type UnsavedText = (path: string) => string | undefined

interface ConfigLoaderOptions {
  projects?: Projects
  unsaved?: UnsavedText
}

/** Reads configs with their projects' options, their bases, their layers and their overrides. It runs no code. */
export class ConfigLoader {
  readonly projects: Projects
  readonly unsaved: UnsavedText

  constructor({ projects = new Projects(), unsaved = () => undefined }: ConfigLoaderOptions = {}) {
    this.projects = projects
    this.unsaved = unsaved
  }

  isConfig(path: string): boolean {
    return this.projects.isIncluded(path) && !this.layerOf(path)
  }

  /** If a config declares this file as one of its layers, returns that config's path and the environment. */
  layerOf(given: string): { main: string; environment: string } | undefined {
    const path = toPath(given)
    const main = splitLayerPath(path)?.main
    if (!main || !this.#exists(main)) return undefined
    const environment = this.#environmentsOf(main).find((name) => toPath(layerPath(main, name)) === path)
    return environment ? { main: toPath(main), environment } : undefined
  }

  /** Reads one file alone. A layer is read with the options of its `main` file. */
  readFile(given: string, request: ReadRequest = {}, main?: SourceFile): SourceFile {
    const path = resolve(given)
    const { include, exclude, dts, environment, runtime, ...format } = this.projects.optionsOf(path)
    const options = { ...(main?.format ?? format), file: request.file ?? displayPath(given) }
    const source = request.source ?? this.unsaved(path)
    const file =
      source === undefined
        ? readSourceAt(path, options, { main }, this.projects.onFileRead)
        : readSource(source, options, { main })
    file.path = path
    file.projectDiagnostics.push(...this.projects.projectOf(path).diagnostics)
    return file
  }

  /** Reads a config and merges it with its bases, layers and overrides. It adds those files to `dependencies`. */
  readConfig(given: string, request: ReadRequest = {}, dependencies = new Set<string>()): ResolvedConfig {
    const path = toPath(given)
    const config = new ResolvedConfig(this.readFile(path, request))
    const { directives } = config.main
    const choice = this.#readDotenv(config.main, path, request)
    if (directives.extends || directives.environments) {
      applyLayers(config, path, this.#layerFiles(dependencies), () => choice ?? this.chooseEnvironment(path, request))
    }
    if (config.hasVariables) config.requestedEnvironment = (choice ?? this.chooseEnvironment(path, request)).name
    for (const file of config.files) {
      const filePath = file.path ?? path
      const { manifest } = this.projects.projectOf(filePath)
      if (manifest) dependencies.add(manifest)
      if (file !== config.main) file.relativePath = toSlashes(relative(dirname(path), filePath))
    }
    this.addOverrides(config, path, request, dependencies)
    return config
  }

  /** Returns the environment that was chosen, if the `.env` files were read. */
  #readDotenv(main: SourceFile, path: string, request: ReadRequest): EnvironmentChoice | undefined {
    if (!main.format.dotenv) return undefined
    const span = { start: 0, end: 0 }
    try {
      return request.readDotenv?.(
        (env) => this.chooseEnvironment(path, { ...request, env }),
        (file, name) => main.reporter.report('dotenv-unexpanded', span, { file, name }),
      )
    } catch (thrown) {
      if (!(thrown instanceof MdConfigError)) throw thrown
      for (const { message, hint = '' } of thrown.diagnostics)
        main.reporter.report('bad-variable', span, { message, hint })
      return undefined
    }
  }

  /** Reads the overrides that the request asks for, and merges them over a valid config. */
  addOverrides(config: ResolvedConfig, path: string, request: ReadRequest, dependencies: Set<string>): void {
    if (!request.overrides || !config.isValid) return
    applyOverrides(config, readOverrides(config, request.overrides, dependencies), {
      roots: () => this.readEveryEnvironment(path, config, request.source).map((variant) => variant.mergedRoot),
      isForBundle: !request.overrides.env,
    })
  }

  /** Reads a config in each environment in which it is valid, without overrides. One declaration covers them all. */
  readEveryEnvironment(path: string, config: ResolvedConfig, source: ReadRequest['source']): ResolvedConfig[] {
    return [DEFAULT_ENVIRONMENT, ...config.environments]
      .map((environment) => this.readConfig(path, { source, environment }))
      .filter((variant) => variant.isValid)
  }

  /** Returns the file that holds an environment's own values: its layer, or the config itself for the default one. */
  fileOf(path: string, environment: string): string | undefined {
    if (environment === DEFAULT_ENVIRONMENT) return path
    return this.#environmentsOf(path).includes(environment) ? layerPath(path, environment) : undefined
  }

  #environmentsOf(path: string): string[] {
    return this.readFile(path).directives.environments?.names ?? []
  }

  chooseEnvironment(path: string, request: ReadRequest): EnvironmentChoice {
    const option = request.environment ?? this.projects.optionsOf(path).environment
    const given = withPlatformCasing(request.env ?? request.overrides?.env ?? {})
    const inherited = withPlatformCasing(process.env)
    const read = (name: string): string | undefined => given[name]?.trim() || inherited[name]
    return chooseEnvironment(option, { MDCONFIG_ENV: read('MDCONFIG_ENV'), NODE_ENV: read('NODE_ENV') }, request.mode)
  }

  #layerFiles(dependencies: Set<string>): LayerFiles {
    const has = (path: string): boolean => {
      dependencies.add(path)
      return this.#exists(path)
    }
    return {
      resolve: (from, named) => findBase(from, named, [this.projects.root, this.projects.rootOf(from)], has),
      has,
      read: (path, main) => this.readFile(path, {}, main),
    }
  }

  #exists(path: string): boolean {
    const exists = this.unsaved(path) !== undefined || isFile(path)
    this.projects.onFileRead?.(path, exists)
    return exists
  }
}
