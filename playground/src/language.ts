import type { Language } from '@mdconfig/parser/convert'

/** Matches a blank line or `# a comment`. */
const COMMENT_LINE = /^\s*(?:#.*)?$/
/** Matches a TOML header, such as `[server]` or `[[users]]`. */
const TABLE_HEADER = /^\[\[?[\w"'][\w."' -]*\]\]?\s*(?:#.*)?$/
/** Matches a line of a `.env` file, such as `export a=1`, `PORT = 80` or `port=80`. */
const VARIABLE = /^\s*(?:export\s+[\w.-]+\s*=|[A-Z_][A-Z\d_]*\s*=|[\w.-]+=(?![[{]))/
/** Matches a TOML assignment, such as `port = 80`. */
const ASSIGNMENT = /^\s*[\w"'][\w."' -]*=/
/** Matches a line that starts with a brace, a bracket or a JavaScript comment. */
const JSON_START = /^\s*(?:[{[]|\/[/*])/
/** Matches the start of a JavaScript comment, but not the slashes in `https://`. */
const SLASH_COMMENT = /(?:^|[\s,{[])\/[/*]/

/** Returns the languages that a text could be in, with the most likely one first. */
export function guessLanguages(text: string): [Language, ...Language[]] {
  const lines = text.split(/\r?\n/).filter((line) => !COMMENT_LINE.test(line))
  const [first = ''] = lines
  if (TABLE_HEADER.test(first) && lines.some((line) => ASSIGNMENT.test(line))) return ['toml']
  if (JSON_START.test(first)) {
    // YAML accepts almost any text, and it would turn these comments into keys.
    if (SLASH_COMMENT.test(text)) return ['jsonc', 'json5']
    return ['jsonc', 'json5', 'yaml']
  }
  if (VARIABLE.test(first) && !lines.some((line) => TABLE_HEADER.test(line))) return ['env']
  if (ASSIGNMENT.test(first)) return ['toml']
  return ['yaml']
}
