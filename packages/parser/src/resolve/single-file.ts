import { DEFAULT_ENVIRONMENT } from '../read/model/directives.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import { type ReadMode, type ReadOptions, readSource } from './read-source.ts'
import { ResolvedConfig } from './resolved-config.ts'

/** Reads a config from its text alone, for the functions that have no access to files. */
export function readSingleFile(source: string | Uint8Array, options?: ReadOptions, mode?: ReadMode): ResolvedConfig {
  const file = readSource(source, options, mode)
  // A caller may pass the options of `loadConfig`, and must learn that its environment cannot be applied.
  reportOtherFiles(file, (options as { environment?: string } | undefined)?.environment)
  return new ResolvedConfig(file)
}

/** Reports each option that needs another file: a base, an override or a layer. */
export function reportOtherFiles({ directives, reporter }: SourceFile, environment = DEFAULT_ENVIRONMENT): void {
  const hint = 'read the file with loadConfig or compileFile from "mdconfig/node", or import it'
  if (directives.extends) {
    const message = '"extends" needs loadConfig, because parse and compile do not read other files'
    reporter.report('bad-layer', directives.extends, { message, hint })
  }
  if (directives.overrides) reporter.report('override-skipped', directives.overrides, null)
  if (directives.environments && environment !== DEFAULT_ENVIRONMENT) {
    const message = 'an environment needs loadConfig, because parse and compile do not read other files'
    reporter.report('bad-layer', directives.environments, { message, hint })
  }
}
