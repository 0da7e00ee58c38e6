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

const joined = (parts, separator) => parts.map((list) => list.join(separator))
const several = (part, separator) => joined(fc.array(part, { minLength: 1, maxLength: 4 }), separator)
/** A tag for templates whose holes are arbitraries. */
const text = (strings, ...holes) => fc.tuple(...holes).map((parts) => String.raw({ raw: strings }, ...parts))
const indented = (lines) => lines.map((block) => block.replace(/^(?=.)/gm, '  '))

// The number makes a repeated key, which is an error, rare.
const key = text`${fc.constantFrom(...KEYS)}${fc.constantFrom('', '', '1', '2', '3', '4', '5', '6')}`
const value = fc.constantFrom(...VALUES)
const pair = fc.oneof(text`${key}: ${value}`, text`${key}: ${value}`, text`**${key}:** ${value}`)
const fence = text`~~~${fc.constantFrom('', 'json', 'sh')}\n${several(value, '\n')}\n~~~`
const table = text`| ${key} | ${key} |\n| --- | --- |\n${several(text`| ${value} | ${value} |`, '\n')}`
const elements = fc.oneof(several(text`- ${value}`, '\n'), several(text`1. ${value}`, '\n'))

function pairs(depth) {
  const items = [text`- ${pair}`, text`- ${pair}`, text`- [${fc.constantFrom('x', ' ')}] ${key}`]
  if (depth > 0) items.push(text`- ${key}:\n${indented(fc.oneof(pairs(depth - 1), elements, fence, table))}`)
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
export const configLike = fc
  .tuple(fc.oneof(page, page, body), fc.constantFrom('\n', '\n', '\r\n'))
  .map(([source, ending]) => source.replaceAll('\n', ending))
