import { errorOf, exportOf, fillVariables, guard, redact } from '../runtime/variables.ts'
import { loadVariables, loadWithSchema } from '../runtime/load.ts'
import type { Use } from '../model/template.ts'
import { literal } from './names.ts'

/** The whole object is passed on, so that no bundler's `define` can put a value in. */
const ENV = 'typeof process === "undefined" ? {} : process.env'
const FOLDERS_OF_ABSOLUTE_PATH = /^(?:[a-z]:)?[\\/](?:.*[\\/])?/i

/** An expression that reads a value's variables as the module loads and, with `hasSchema`, applies the variable `schema`. */
export function loadExpression(value: unknown, uses: readonly Use[], hasSchema: boolean): string {
  const kit = Object.entries({ fillVariables, errorOf, guard, ...(hasSchema ? { redact } : {}) })
  const places = uses.map((use) => ({ ...use, file: use.file.replace(FOLDERS_OF_ABSOLUTE_PATH, '') }))
  const args = [
    `{\n${kit.map(([name, source]) => `${name}: ${source}`).join(',\n')}\n}`,
    literal(value),
    literal(places),
    ENV,
  ]
  return `(${hasSchema ? loadWithSchema : loadVariables})(${[...args, ...(hasSchema ? ['schema'] : [])].join(', ')})`
}

export function exportReader(): string {
  return String(exportOf)
}
