import { DEFAULT_ENVIRONMENT } from '../read/model/directives.ts'
import type { SourceFile } from '../read/model/source-file.ts'

/** For the functions that touch no file: refuses what would need another one. */
export function reportOtherFiles({ directives, reporter }: SourceFile, environment = DEFAULT_ENVIRONMENT): void {
  const hint = 'read the file with loadConfig or compileFile from "mdconfig/node", or import it'
  if (directives.extends)
    reporter.report('bad-layer', directives.extends, {
      message: '"extends" needs loadConfig, since parse and compile read no other file',
      hint,
    })
  if (directives.overrides) reporter.report('override-skipped', directives.overrides, null)
  if (directives.environments && environment !== DEFAULT_ENVIRONMENT)
    reporter.report('bad-layer', directives.environments, {
      message: 'an environment needs loadConfig, since parse and compile read no other file',
      hint,
    })
}
