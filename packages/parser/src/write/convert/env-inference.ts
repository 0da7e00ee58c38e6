import { typedValue } from '../../read/inline/typed.ts'
import { wordsOfName } from '../../read/settings/secret-names.ts'
import { parsePort, parseUrl } from '../../runtime/parsers.ts'

// These functions guess what the author of a `.env` file meant by a name, a value or a comment.

/** Each pattern is tested on a value in which camel case has been split into words. */
const PLACEHOLDERS = [
  // your-password, YOURUSERNAME, https://your-app.example.com, you@example.com
  /(?<![a-z])(?:your(?:[-_ .]\w|(?:user|pass|api|app|key|token|secret|name|domain|email|client|project|host|site|company))|you@)/i,
  // replace-me, changeme, CHANGE_THIS, fill-in, insert_id
  /(?<![a-z])(?:(?:change|replace|fill|set|edit|update)[-_ ]?(?:me|this|it)|replace[-_ ]with|fill[-_ ]in|to[-_ ]be[-_ ](?:set|filled|changed|replaced))(?![a-z])/i,
  // client_id_here, put it here
  /[-_ ]here$/i,
  /(?<![a-z])(?:placeholder|x{3,})(?![a-z])(?!\.(?:png|jpe?g|svg|webp))/i,
  /^[-_]*(?:todo|tbd|fixme|dummy|required|replace)[-_]*$/i,
  // <client id>, but not the address in `Shop <shop@example.com>`
  /(?<!\(\?)<[a-z][\w -]*>(?!.*<\/)/i,
  // [client id], {{client_id}}, ***, abc...
  /^\[[a-z]+[-_ ][\w -]+\]$|^\{\{?[\w -]+\}\}?$|^[*?]{3,}$|(?:\.{3}|…)$/i,
]
const CAMEL_CASE_BOUNDARY = /(?<=[a-z])(?=[A-Z])/g
/** One address with a scheme, such as `https://example.com`. */
const ADDRESS = /^[a-z][a-z\d+.-]*:\/\/[^\s,$]+$/i
const DECIMAL = /^-?\d+\.\d+$/

const REQUIRED = /(?<![\w-])(?:required|mandatory)(?![\w-])/i
/** Wording that denies a requirement or makes it depend on something, such as `not required` or `required if`. */
const NOT_ALWAYS_REQUIRED = [
  /\boptional\b/i,
  /(?:\b(?:no|not|never|only|if|when|unless|whether|where|as)|n['’]t)\b[^.,;:()]*\b(?:required|mandatory)\b/i,
  /\b(?:if|when|unless)\b[^.;:()]*, [^.;:()]*\b(?:required|mandatory)\b/i,
  /\b(?:required|mandatory)\b[^.;]*\b(?:if|when|unless|only|except|(?:in|for|on) (?:prod|dev|staging|test)\w*)\b/i,
  /\b(?:required|mandatory)[:=?] *(?:no|false)\b/i,
]
/** Words between pipes, such as `local | s3`, that fill a comment, a pair of brackets or the text after a colon. */
const CHOICES = /(?:^|[([:] *)(\w[\w.-]*(?: *\| *\w[\w.-]*)+) *(?:[)\]]|$)/

/** Whether a value only marks the place for a real one, as `replace-me` and `<client id>` do. */
export function isPlaceholder(value: string): boolean {
  const words = value.replace(CAMEL_CASE_BOUNDARY, '_')
  return PLACEHOLDERS.some((pattern) => pattern.test(words))
}

/** Returns the type of a variable that is not a secret. Without a real value, the name decides. */
export function inferType(name: string, value: string): string {
  const words = wordsOfName(name)
  const lastWord = words.at(-1)
  if (value === '' || isPlaceholder(value)) {
    if (lastWord === 'port') return 'port'
    return lastWord === 'url' || lastWord === 'uri' ? 'url' : 'string'
  }
  if (words.includes('port') && parsePort(value) !== undefined) return 'port'
  if (ADDRESS.test(value) && parseUrl(value) !== undefined) return 'url'
  if (DECIMAL.test(value)) {
    // As a number, the version 1.10 would become 1.1.
    const isNumber = !words.includes('version') && typeof typedValue(value, 'json') === 'number'
    return isNumber ? 'number' : 'string'
  }
  const type = typeof typedValue(value)
  return type === 'number' || type === 'boolean' ? type : 'string'
}

/** Returns whether a comment says that its variable must always be set, or `undefined` if it does not say. */
export function inferRequired(comment: string): boolean | undefined {
  if (NOT_ALWAYS_REQUIRED.some((pattern) => pattern.test(comment))) return false
  return REQUIRED.test(comment) ? true : undefined
}

/** Returns the allowed values that a line of a comment lists, if the variable's value is one of them. */
export function inferChoices(lines: string[], value: string): string[] | undefined {
  for (const line of lines) {
    const choices = CHOICES.exec(line.replace(/\.$/, ''))?.[1]?.split(/ *\| */)
    if (choices?.includes(value)) return choices
  }
  return undefined
}
