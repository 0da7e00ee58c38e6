import type { Language } from '@mdconfig/parser/convert'

const COMMENT_LINE = /^\s*(?:#.*)?$/
const TABLE_HEADER = /^\[\[?[\w"'][\w."' -]*\]\]?\s*(?:#.*)?$/
const VARIABLE = /^\s*(?:export\s+[\w.-]+\s*=|[A-Z_][A-Z\d_]*\s*=|[\w.-]+=(?![[{]))/
const ASSIGNMENT = /^\s*[\w"'][\w."' -]*=/
const SLASH_COMMENT = /(?:^|[\s,{[])\/[/*]/

/** The languages that a text may be in, the likeliest first. YAML takes nearly any text, and would make keys of comments. */
export function languagesOf(text: string): [Language, ...Language[]] {
  const lines = text.split(/\r?\n/).filter((line) => !COMMENT_LINE.test(line))
  const [first = ''] = lines
  if (TABLE_HEADER.test(first) && lines.some((line) => ASSIGNMENT.test(line))) return ['toml']
  if (/^\s*(?:[{[]|\/[/*])/.test(first))
    return SLASH_COMMENT.test(text) ? ['jsonc', 'json5'] : ['jsonc', 'json5', 'yaml']
  if (VARIABLE.test(first) && !lines.some((line) => TABLE_HEADER.test(line))) return ['env']
  return ASSIGNMENT.test(first) ? ['toml'] : ['yaml']
}
