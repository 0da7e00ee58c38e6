import { type FormatOptions, MdConfigError, parse } from '@mdconfig/parser'
import { byId } from './dom.ts'

const ASSIGNMENT = /^ *(\w+)=(.*)$/gm

/** What a program would get with the variables in the field, or its error at start-up. They are never put in a link. */
export function valueWithVariables(text: string, options: FormatOptions): string {
  const pairs = Array.from(byId<HTMLTextAreaElement>('variables-text').value.matchAll(ASSIGNMENT), (match) =>
    match.slice(1),
  )
  try {
    return JSON.stringify(
      parse(text, { ...options, env: Object.fromEntries(pairs), file: 'app.config.md' }),
      undefined,
      2,
    )
  } catch (thrown) {
    if (!(thrown instanceof MdConfigError)) throw thrown
    return `The program would not start.\n\n${thrown.message}`.replace(/^/gm, '// ')
  }
}
