import type { Use } from '../model/template.ts'
import { carry } from './carry.ts'
import { literal } from './names.ts'

/** A bundler's `define` replaces `process`, `process.env` and `globalThis.process.env` as they are spelt, but not this. */
const ENV = 'Object(Object(globalThis).process).env || {}'
const READERS = { number: 'NUMBER', boolean: 'BOOLEAN' } as const
const FOLDERS_OF_ABSOLUTE_PATH = /^(?:[a-z]:)?[\\/](?:.*[\\/])?/i

/** An expression that reads a value's variables as the module loads and, with `hasSchema`, applies the variable `schema`. */
export function loadExpression(value: unknown, uses: readonly Use[], hasSchema: boolean): string {
  const places = uses.map((use) => ({ ...use, file: use.file.replace(FOLDERS_OF_ABSOLUTE_PATH, '') }))
  const types = [...new Set(uses.map(({ type }) => type).filter((type) => type !== 'string'))]
  const faults = `fillVariables(value, uses, env, {${types.map((type) => `${type}: ${READERS[type]}`).join(', ')}})`
  const loader = carry(
    ['fillVariables', ...types.map((type) => READERS[type]), hasSchema ? 'loadWithSchema' : 'load'],
    'value, uses, env',
    hasSchema ? `loadWithSchema(value, ${faults}, env, schema, uses)` : `load(value, ${faults}, env)`,
  )
  return `${loader}(${literal(value)}, ${literal(places, 0)}, ${ENV})`
}

export function exportReader(): string {
  return `${carry(['exportOf'], '', 'exportOf')}()`
}

/** A statement that shows warnings as the module loads in Node. */
export function warningStatement(text: string): string {
  return `${carry(['warnOnce'], 'text', 'warnOnce(text)')}(${literal(text)});\n`
}
