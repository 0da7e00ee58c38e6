import { DEFAULT_ENVIRONMENT } from '../model/directives.ts'
import type { Document } from '../model/document.ts'

/** For the functions that touch no file: refuses what would need another one. */
export function refuseOtherFiles({ settings, reporter }: Document, environment = DEFAULT_ENVIRONMENT): void {
  const hint = 'read the file with loadConfig or compileFile from "mdconfig/node", or import it'
  if (settings.extends)
    reporter.report('bad-layer', settings.extends, {
      message: '"extends" needs loadConfig, since parse and compile read no other file',
      hint,
    })
  if (settings.environments && environment !== DEFAULT_ENVIRONMENT)
    reporter.report('bad-layer', settings.environments, {
      message: 'an environment needs loadConfig, since parse and compile read no other file',
      hint,
    })
}
