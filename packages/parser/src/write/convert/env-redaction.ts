import { wordsOfName } from '../../read/settings/secret-names.ts'
import { isPlaceholder } from './env-inference.ts'
import { isSecretValue, looksSecret } from './secrets.ts'

const REMOVED = '…'
/** A shorter value would match ordinary words and numbers in a comment. */
const MIN_SEARCHED_LENGTH = 4

/** A private key in PEM format. The groups are its first line and the text that follows it on its last line. */
const PRIVATE_KEY = /(-----BEGIN [A-Z ]*PRIVATE[A-Z ]*-----)(?:(?!-----)[\s\S])*-----END [A-Z ]*-----(.*)/g
/** A commented-out variable whose quoted value spans lines. The groups are its start, name, quote and what follows it. */
const MULTILINE_COMMENTED_OUT =
  /^([ \t]*#[# \t]*(?:export +)?([\w.-]+) *= *)(["'`])(?:(?!\3).)*(?:\n[ \t]*#(?:(?!\3).)*)+\3([ \t]*(?:#.*)?)$/gm
/** A line that is an assignment, with any comment after it. The groups are the name, the value and the comment. */
const ASSIGNMENT_LINE = /^[#\s]*(?:export +)?([\w.-]+) *= *("[^"]*"|'[^']*'|.*?)(?: #(.*))?$/
/** An assignment in a sentence: `A=b`, or `A: b` at its end. The groups are the name, the separator and the value. */
const ASSIGNMENT = /(?<![\w.-])([\w.-]+)(["']? *= *|["']?: +(?=(?:"[^"]*"|'[^']*'|\S+)$))(?=("[^"]*"|'[^']*'|[^\s`]+))/g
/** A value that says that there is no secret. */
const NO_VALUE = /^(?:null|none|undefined|empty|unset)$/i
const WORD_CHARACTER = /[\p{L}\p{N}_]/u

/**
 * Shortens each secret that spans lines to one line, since its other lines could be taken for comments or variables.
 * Blank lines take their place, so that line numbers stay the same.
 */
export function collapseMultilineSecrets(text: string): string {
  const lineBreaksOf = (match: string): string => match.replace(/[^\n]/g, '')
  return text
    .replace(PRIVATE_KEY, (match, firstLine: string, rest: string) => firstLine + rest + lineBreaksOf(match))
    .replace(MULTILINE_COMMENTED_OUT, (match, start: string, name: string, _quote, rest: string) =>
      looksSecret(name, match) ? `${start}${REMOVED}${rest}${lineBreaksOf(match)}` : match,
    )
}

/** Removes secrets from the comments of a `.env` file. */
export class CommentRedactor {
  readonly #secrets: ReadonlyMap<string, string>
  readonly #values: string[] = []

  /** `secrets` has the value of each variable that is known to be a secret, by name. */
  constructor(secrets: ReadonlyMap<string, string>) {
    this.#secrets = secrets
    for (const [name, value] of secrets) {
      if (NO_VALUE.test(value) || isPlaceholder(value)) continue
      // In `DB_PASSWORD=password`, the value is a word that comments need, and the name already gives it away.
      if (wordsOfName(name).includes(value.toLowerCase())) continue
      if (value.length >= MIN_SEARCHED_LENGTH) this.#values.push(value)
    }
    this.#values.sort((a, b) => b.length - a.length)
  }

  /** Returns a line of a comment without its secrets. Of a commented-out secret, only its own comment remains. */
  redact(line: string): string {
    const [, name, value = '', comment = ''] = ASSIGNMENT_LINE.exec(line) ?? []
    if (name && this.#isSecret(name, value)) return this.#redactProse(comment.trim())
    return this.#redactProse(line)
  }

  #redactProse(line: string): string {
    let text = this.#redactAssignments(line)
    for (const value of this.#values) text = removeWord(text, value)
    return text.replace(/\S+/g, (word) => (isSecretValue(word) ? REMOVED : word))
  }

  #redactAssignments(line: string): string {
    let text = ''
    let offset = 0
    for (const match of line.matchAll(ASSIGNMENT)) {
      const [start, name = '', , value = ''] = match
      if (match.index < offset || !this.#isSecret(name, value)) continue
      const valueStart = match.index + start.length
      text += line.slice(offset, valueStart) + REMOVED
      offset = valueStart + value.length
    }
    return text + line.slice(offset)
  }

  #isSecret(name: string, value: string): boolean {
    return this.#secrets.has(name) || looksSecret(name, value)
  }
}

/** Replaces a word wherever it is not part of a longer one. */
function removeWord(text: string, word: string): string {
  return text.replaceAll(word, (match, offset: number) => {
    const neighbors = text.charAt(offset - 1) + text.charAt(offset + match.length)
    return WORD_CHARACTER.test(neighbors) ? match : REMOVED
  })
}
