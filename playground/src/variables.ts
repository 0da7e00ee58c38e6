import { type Diagnostic, type FormatOptions, parseDocument } from '@mdconfig/parser'
import { type Compiled, compile } from '@mdconfig/parser/compile'
import { byId } from './dom.ts'
import { labelOf } from './fixes.ts'

/** Matches a line such as `PORT=80`. */
const ASSIGNMENT = /^ *(\w+)=(.*)$/gm

/** What an app would get from the config, with the variables in the text field. */
export interface Outcome {
  /** This is `undefined` if the text has an error. */
  compiled: Compiled | undefined
  value: unknown
  /** The problems in the text, followed by those in the variables. */
  diagnostics: Diagnostic[]
  /** The errors in the variables, which stop the app at start-up. */
  startupErrors: Diagnostic[]
}

export function loadWithVariables(text: string, options: FormatOptions): Outcome {
  const { compiled, diagnostics } = compile(text, options)
  if (!compiled?.variables.length) return { compiled, value: compiled?.value, diagnostics, startupErrors: [] }

  const loaded = parseDocument(text, { ...options, env: readVariables() })
  // Parsing reports the problems in the text a second time.
  const known = new Set(diagnostics.map(labelOf))
  const added = loaded.diagnostics.filter((diagnostic) => !known.has(labelOf(diagnostic)))
  const startupErrors = added.filter(({ severity }) => severity === 'error')
  return { compiled, value: loaded.value, diagnostics: [...diagnostics, ...added], startupErrors }
}

/** The variables can be secrets, so they are never put in a link. */
function readVariables(): Record<string, string> {
  const assignments = byId<HTMLTextAreaElement>('variables-text').value.matchAll(ASSIGNMENT)
  return Object.fromEntries(Array.from(assignments, (match) => match.slice(1)))
}
