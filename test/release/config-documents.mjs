import fc from 'fast-check'

const KEYS = ['host', 'port', 'Max Size', 'api_key', 'retry-count', 'URL', 'name', 'tags', 'log.level', '2', '名称']
const VALUES = [
  ...['localhost', '8080', '-1.5', '3.10', '007', 'true', 'False', 'no', 'null', '[]', '{}', '30s', '2026-01-02'],
  ...['https://example.com/a?b=c', 'me@example.com', 'src/**/*.ts', 'C:\\data', 'a, b, c', '"quoted"', '#fff', ''],
  ...['`80`', '`a: b`', '**bold**', '80 *the default*', '80 # why', '80 <!-- why -->', '~~old~~ new', '[docs](a.md)'],
]
const PROSE = ['These settings apply everywhere.', 'Note: ask before you change this.', '> A tip', '<!-- a: b -->']
const OPTIONS = ['values=typed', 'keys=camel', 'title=skip', 'paragraphs=prose', 'strict=true']
const LATER_OPTIONS = ['values=json', 'paragraphs=text', 'strict=all', 'strict=all allow=looks-like-prose', 'variables']

/** From one to four samples of `part`, joined by the separator. */
function several(part, separator) {
  return fc.array(part, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(separator))
}

/** A template tag whose placeholders are arbitraries. It returns an arbitrary of the whole text. */
function text(strings, ...placeholders) {
  return fc.tuple(...placeholders).map((parts) => String.raw({ raw: strings }, ...parts))
}

function indented(blocks) {
  return blocks.map((block) => block.replace(/^(?=.)/gm, '  '))
}

// A duplicate key is an error, so a numeric suffix keeps duplicates rare.
const key = text`${fc.constantFrom(...KEYS)}${fc.constantFrom('', '', '1', '2', '3', '4', '5', '6')}`
const value = fc.constantFrom(...VALUES)
const pair = fc.oneof(text`${key}: ${value}`, text`${key}: ${value}`, text`**${key}:** ${value}`)
const fence = text`~~~${fc.constantFrom('', 'json', 'sh')}\n${several(value, '\n')}\n~~~`
const table = text`| ${key} | ${key} |\n| --- | --- |\n${several(text`| ${value} | ${value} |`, '\n')}`
const elements = fc.oneof(several(text`- ${value}`, '\n'), several(text`1. ${value}`, '\n'))

/** A list of pairs, nested up to `depth` levels. */
function pairs(depth) {
  const items = [text`- ${pair}`, text`- ${pair}`, text`- [${fc.constantFrom('x', ' ')}] ${key}`]
  if (depth > 0) {
    const nested = fc.oneof(pairs(depth - 1), elements, fence, table)
    items.push(text`- ${key}:\n${indented(nested)}`)
  }
  return several(fc.oneof(...items), '\n')
}

const body = fc.oneof(pairs(2), pairs(2), several(pair, '\n'), elements, table, fence, value)
const prose = fc.constantFrom('', '', '', ...PROSE.map((paragraph) => `${paragraph}\n\n`))
const section = text`${fc.constantFrom('##', '##', '###')} ${key}\n\n${prose}${body}\n`
const optionsLine = fc.oneof(
  fc.constant(''),
  text`<!-- mdconfig ${fc.constantFrom(...OPTIONS, ...LATER_OPTIONS)} -->\n\n`,
)
const page = text`${optionsLine}${fc.constantFrom('', '# Settings\n\n')}${prose}${several(section, '\n')}`

/** Documents as people write them, with either kind of line ending. */
export const configDocuments = fc
  .tuple(fc.oneof(page, page, body), fc.constantFrom('\n', '\n', '\r\n'))
  .map(([source, ending]) => source.replaceAll('\n', ending))
