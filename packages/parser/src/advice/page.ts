import type { Reporter } from '../diagnostics/reporter.ts'
import type { Format } from '../model/options.ts'
import type { Origin } from '../model/origin.ts'
import type { Roles } from '../model/roles.ts'

/** A document that has been read, as each check sees it. A check only reports, so it cannot change a value. */
export interface Page {
  text: string
  format: Format
  root: Origin
  roles: Roles
  reporter: Reporter
}
