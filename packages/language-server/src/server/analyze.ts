import { readdirSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { type ConfigLoader, DEFAULT_ENVIRONMENT, distinct, ignoreErrors } from '@mdconfig/parser/host'
import type { Diagnostic, ResolvedConfig, SourceFile } from '@mdconfig/parser/model'
import type { Analysis } from '../service.ts'
import { uriOfReference } from './paths.ts'
import type { FileTarget } from './target.ts'

/** Reads an open file with its bases and layers. This runs no code from the project, and reads no variable. */
export function analyzeFile(loader: ConfigLoader, editorPath: string, source: string, target: FileTarget): Analysis {
  const { path, main, environment } = target
  const defaultConfig = loader.readConfig(main, { environment: DEFAULT_ENVIRONMENT })
  const variants = readVariants(loader, main, defaultConfig)
  const merged = variants.find((variant) => variant.environment === environment) ?? defaultConfig

  // A layer is parsed with the options of its main file.
  const mainFile = environment ? defaultConfig.main : undefined
  const read = (text: string): SourceFile => loader.readFile(path, { source: text }, mainFile)

  let { diagnostics } = merged
  if (!environment && variants.length > 0) diagnostics = collectDiagnostics(loader, main, variants)

  return {
    source,
    document: merged.files.find((file) => file.path === path) ?? read(source),
    merged,
    variants,
    base: environment ? defaultConfig : readExtendedConfig(loader, defaultConfig),
    diagnostics,
    read,
    namesIn: (folder) => listFolder(resolve(dirname(path), folder)),
    sourceOf: loader.unsaved,
    uriOf: (reference) => uriOfReference(path, editorPath, reference),
  }
}

/** Reads the config in each environment, starting with the default one. A config without environments gives none. */
function readVariants(loader: ConfigLoader, main: string, defaultConfig: ResolvedConfig): ResolvedConfig[] {
  if (defaultConfig.environments.length === 0) return []
  const others = defaultConfig.environments.map((environment) => loader.readConfig(main, { environment }))
  return [defaultConfig, ...others]
}

function readExtendedConfig(loader: ConfigLoader, config: ResolvedConfig): ResolvedConfig | undefined {
  if (!config.main.directives.extends) return undefined
  const basePath = config.files[1]?.path
  if (!basePath) return undefined
  return loader.readConfig(basePath, { environment: DEFAULT_ENVIRONMENT })
}

/** A main file shows the diagnostics of all its environments. */
function collectDiagnostics(loader: ConfigLoader, main: string, variants: readonly ResolvedConfig[]): Diagnostic[] {
  const configs = [...variants]
  // The environment that the project selects can be misspelled, so it is read too.
  if (loader.projects.optionsOf(main).environment) configs.push(loader.readConfig(main))
  return distinct(configs.flatMap((config) => config.diagnostics))
}

/** Lists the names in a folder. The name of a subfolder ends in a slash. */
function listFolder(folder: string): string[] {
  const entries = ignoreErrors(() => readdirSync(folder, { withFileTypes: true })) ?? []
  return entries.map((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name))
}
