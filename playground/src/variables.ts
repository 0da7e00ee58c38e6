import { type FormatOptions, MdConfigError, parse } from '@mdconfig/parser'
import { byId } from './dom.ts'

/** Matches a line such as `PORT=80`. */
const ASSIGNMENT = /^ *(\w+)=(.*)$/gm

/** Returns the value that a program would get with the variables in the text field, or its start-up error. */
export function valueWithVariables(text: string, options: FormatOptions): string {
  try {
    const value = parse(text, { ...options, env: readVariables(), file: 'app.config.md' })
    return JSON.stringify(value, undefined, 2)
  } catch (error) {
    if (!(error instanceof MdConfigError)) throw error
    return commentOut(`The program would not start.\n\n${error.message}`)
  }
}

/** The variables can be secrets, so they are never put in a link. */
function readVariables(): Record<string, string> {
  const assignments = byId<HTMLTextAreaElement>('variables-text').value.matchAll(ASSIGNMENT)
  return Object.fromEntries(Array.from(assignments, (match) => match.slice(1)))
}

function commentOut(text: string): string {
  return text.replace(/^/gm, '// ')
}
