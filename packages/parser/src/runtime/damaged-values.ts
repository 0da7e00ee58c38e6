// Docker, Kubernetes and Windows editors often change a variable on its way to the program.

import type { BindingSite, Site } from './bindings.ts'
import type { TextParser } from './parsers.ts'

/** Says that a string looks damaged, or that it has an old name. The message does not contain the value. */
export interface LoadWarning {
  site: Site
  message: string
  isOldName?: true
}

const QUOTED = /^\s*(["']).*\1\s*$/s
const COMMENT = /\s#/

/** Trims a variable's text, unless it is a string or a secret. Those keep any damage, which is added to `warnings`. */
export function cleanText(text: string, name: string, site: BindingSite, warnings: LoadWarning[]): string {
  const warn = (damage: string) => warnings.push({ site, message: `${name} has ${damage} around it, which are kept` })
  if (/^(string|secret)(?!\[)/.test(site.type)) {
    // A value of several lines, such as a certificate, may end in a line ending.
    const content = /\n./.test(text) ? text.replace(/\r?\n$/, '') : text
    if (QUOTED.test(text)) warn('quotation marks')
    else if (content !== content.trim()) warn('spaces or line endings')
    return text
  }
  if (/^(string|secret)\[/.test(site.type)) {
    const items = /^\s*\[/.test(text) ? [] : text.split(',')
    if ([text, ...items].some((item) => QUOTED.test(item))) warn('quotation marks')
  }
  return text.trim()
}

/** Returns the start of a hint if an invalid text looks damaged. */
export function describeDamage(text: string): string {
  if (QUOTED.test(text)) return 'remove the quotation marks; '
  if (COMMENT.test(text)) return 'remove the # comment; '
  if (/^(tcp|udp|sctp):\/\//.test(text)) return 'Kubernetes service links set it, unless enableServiceLinks is false; '
  return ''
}

/** Returns a parser that also rejects a text with a comment after it, which `URL` would take for a fragment. */
export function withoutComment(parse: TextParser): TextParser {
  return (text) => (COMMENT.test(text) ? undefined : parse(text))
}
