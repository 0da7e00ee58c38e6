export const MB = 1_000_000

/** Repeats `unit` between `head` and `tail`, up to `size` characters. `unit` can be a function of the index. */
function fill(size, unit, head = '', tail = '') {
  let text = head
  for (let index = 0; ; index++) {
    const next = typeof unit === 'string' ? unit : unit(index)
    if (text.length + next.length + tail.length > size) return text + tail
    text += next
  }
}

const TABLE = '<!-- mdconfig settings -->\n\n| Setting | Type | Default |\n| - | - | - |\n'

const inValue = [
  '*b ',
  '[b](',
  '**b',
  '_b ',
  '[',
  '![',
  '<',
  '<a ',
  '<!--',
  '`',
  '\\',
  '&a',
  '~~b ',
  '*_',
  'a*b*',
  ': ',
]
const asLines = [
  ...['a\n', '*a\n', '`a\n', '[a\n', '<a\n', '>\n', '-\n', '- a\n', '#\n', '|\n', '|-|\n', 'a\n-\n', '```\n', '<!X\n'],
  ...['-     a\n', '- <a b=c>\n', '- ***a** b*\n', 'a:b\n', '- a\nb\n', '\n', '<!--\n', '[a]: b\n', '<<<<<<< a\n'],
]

/** Inputs that are built to be slow. Each is a function that makes a text of at most about `size` characters. */
export const SLOW_INPUTS = {
  'nested bullets': (size) => `${'- '.repeat(size / 20)}a`,
  'nested numbers': (size) => `${'1. '.repeat(size / 20)}a`,
  'nested quotes': (size) => `${'> '.repeat(size / 20)}a`,
  'ever deeper items': (size) => fill(size, (index) => `${'  '.repeat(index)}- a\n`),
  'items 99 deep, again and again': (size) => fill(size, `${'- '.repeat(99)}a\n`),
  'items 99 deep that the scanner leaves': (size) => fill(size, `${'- '.repeat(98)}-     a\n`),
  'nested bold': (size) => `a: ${'**a '.repeat(size / 10)}b${' c**'.repeat(size / 10)}`,
  'nested links': (size) => `a: ${'['.repeat(size / 10)}b${'](c)'.repeat(size / 10)}`,
  'ever longer backtick runs': (size) => fill(size, (index) => `${'`'.repeat(index + 1)}a`, 'a: '),
  'a wide table': (size) => `${'|a'.repeat(size * 0.15)}\n${'|-'.repeat(size * 0.15)}\n${'|b'.repeat(size * 0.15)}`,
  'a long table that the scanner leaves': (size) => fill(size, '|a|b|\n', '- a\n|a|b|\n  |-|-|\n'),
  'a run of spaces': (size) => fill(size, ' ', 'a: b', 'c'),
  'a run of spaces in a tag': (size) => fill(size, ' ', '<a', 'b'),
  'many options': (size) => fill(size, 'a=b ', '<!-- mdconfig ', '-->'),
  'values just under the limit': (size) => fill(size, (index) => `- k${index}: ${'*b _c '.repeat(490)}**d*\n`),
  'links just under the limit': (size) => fill(size, (index) => `- k${index}: ${'[b]('.repeat(990)}\n`),
  'a long value with tangled markup': (size) => fill(size, 'b'.repeat(500), `a: ${'[b]('.repeat(900)}`),
  'many long values with open tags': (size) =>
    fill(size, (index) => `k${index}: ${'b <? '.repeat(100)}${'b'.repeat(5000)}>\n`),
  'many long values with open links': (size) =>
    fill(size, (index) => `k${index}: ${'[b](<c "'.repeat(100)}${'b'.repeat(5000)}\n`),
  'many values with nested links': (size) =>
    fill(size, (index) => `k${index}: ${'!['.repeat(300)}b${'](c)'.repeat(300)}\n`),
  'many values with nested italics': (size) =>
    fill(size, (index) => `k${index}: ${'*a '.repeat(999)}b${' c*'.repeat(999)}\n`),
  'many values with a little nesting': (size) =>
    fill(size, (index) => `k${index}: ${'!['.repeat(25)}b${'](c)'.repeat(25)}\n`),
  'many values with nested bold': (size) =>
    fill(size, (index) => `k${index}: ${'**a '.repeat(300)}b${' c**'.repeat(300)}\n`),
  'many values with unmatched markup': (size) =>
    fill(size, (index) => `k${index}: ***a** ${'_a '.repeat(900)}${'b* '.repeat(900)}\n`),
  'a long value with open tags': (size) => fill(size, 'b'.repeat(500), `a: ${'b <? '.repeat(1900)}`, '>'),
  'a lint warning on every second line': (size) => fill(size, (index) => `k${index}: a\nb\n`),
  'sections that hold only text': (size) => fill(size, (index) => `## k${index}\n\ntext\n\n`),
  'labels that join their lists': (size) => fill(size, (index) => `**L${index}**\n\n- a\n\n`),
  'a long settings table': (size) => fill(size, (index) => `| a.K_${index} | port | 80 |\n`, TABLE),
  'required variables': (size) => fill(size, (index) => `| K_${index} | | required |\n`, TABLE),
  'variables that are missing, beside rows': (size) =>
    fill(size, (index) => `| K_${index} | | \`$\{V_${index}}\` |\n`, TABLE.replace('settings', 'settings variables')),
  'one setting, again and again': (size) => fill(size, '| A | port | 80 |\n', TABLE),
  'unclear rows': (size) => fill(size, (index) => `| K_${index} | nmber | two words |\n`, TABLE),
  'many settings tables': (size) =>
    fill(size, (index) => `| Variable |\n| - |\n| K_${index} |\n\n`, TABLE.replace('settings', 'settings=only')),
  'many choices': (size) => fill(size, (index) => `\`c${index}\`, `, `${TABLE}| A | `, ' | c1 |'),
  ...Object.fromEntries(
    ['(', '<', '{', '1', '$', ' ', 'A,'].map((unit) => [
      `${JSON.stringify(unit)} in a setting's cells`,
      (size) => `${TABLE}${`| a${unit.repeat(size * 0.15)}b `.repeat(3)}|`,
    ]),
  ),
  ...Object.fromEntries(
    inValue.map((unit) => [`${JSON.stringify(unit)} in one value`, (size) => fill(size, unit, 'a: x')]),
  ),
  ...Object.fromEntries(asLines.map((unit) => [`${JSON.stringify(unit)} as lines`, (size) => fill(size, unit)])),
  ...Object.fromEntries(
    ['a\n', '*a\n', 'a: b\n', '`a\n'].map((unit) => [
      `${JSON.stringify(unit)} under an item`,
      (size) => fill(size, `  ${unit}`, '- a: b\n'),
    ]),
  ),
}
