import { readdirSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { type ConfigLoader, DEFAULT_ENVIRONMENT, distinct, ignoreErrors } from '@mdconfig/parser/host'
import type { ResolvedConfig, SourceFile } from '@mdconfig/parser/model'
import type { Facts } from '../service.ts'
import { inRealFolder, realPath, uriFrom } from './paths.ts'

/** The config that a file belongs to and, if the file is one of its layers, for which environment. */
export interface Target {
  main: string
  environment?: string | undefined
}

/** An open file's target, and the path by which a build reads that file. */
export interface FileTarget extends Target {
  path: string
}

/**
 * There is none for Markdown that is neither a config nor a config's layer. Bundlers and Node follow a link to a config,
 * and look for its base, layers and schema from there. A layer goes by its name beside the config, even if it is a link.
 */
export function placeOf(reader: ConfigLoader, opened: string): FileTarget | undefined {
  const named = inRealFolder(opened)
  const beside = reader.layerOf(named)
  const path = beside && realPath(beside.main) === beside.main ? named : realPath(opened)
  const target: Target = (path === named ? beside : reader.layerOf(path)) ?? { main: path }
  const isChosen =
    reader.projects.isIncluded(target.main) || reader.projects.isIncluded(reader.layerOf(opened)?.main ?? opened)
  // Beside a link to its config, a layer is read by nothing.
  return isChosen && (!beside || target.environment) ? { ...target, path } : undefined
}

/** Reads an open file with its bases and layers. It runs no code, and reads no variable. */
export function readFacts(
  reader: ConfigLoader,
  opened: string,
  source: string,
  { path, main, environment }: FileTarget,
): Facts {
  const readIn = (name: string, config = main): ResolvedConfig => reader.readConfig(config, { environment: name })
  const plain = readIn(DEFAULT_ENVIRONMENT)
  const variants = plain.environments.length > 0 ? [plain, ...plain.environments.map((name) => readIn(name))] : []
  const merged = variants.find((variant) => variant.environment === environment) ?? plain
  const read = (text: string): SourceFile =>
    reader.readFile(path, { source: text }, environment ? plain.main : undefined)
  // The environment that the project chooses may be misspelt.
  const chosen = variants.length > 0 && reader.projects.optionsOf(main).environment ? [reader.readConfig(main)] : []
  const extended = plain.main.directives.extends && plain.files[1]?.path
  return {
    source,
    document: merged.files.find((document) => document.path === path) ?? read(source),
    merged,
    variants,
    base: environment ? plain : extended ? readIn(DEFAULT_ENVIRONMENT, extended) : undefined,
    diagnostics:
      environment || variants.length === 0
        ? merged.diagnostics
        : distinct([...variants, ...chosen].flatMap(({ diagnostics }) => diagnostics)),
    read,
    namesIn: (folder) =>
      (ignoreErrors(() => readdirSync(resolve(dirname(path), folder), { withFileTypes: true })) ?? []).map(
        (entry) => entry.name + (entry.isDirectory() ? '/' : ''),
      ),
    sourceOf: reader.unsaved,
    uriOf: (named) => uriFrom(path, opened, named),
  }
}
