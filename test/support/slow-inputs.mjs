const MB = 1_000_000

/** `unit` over and over after `head`, up to 1 MB. A function gives the unit for each index. */
function fill(unit, head = '', tail = '') {
  let text = head
  for (let index = 0; ; index++) {
    const next = typeof unit === 'string' ? unit : unit(index)
    if (text.length + next.length + tail.length > MB) return text + tail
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

/** Inputs of up to 1 MB that are built to be slow, each as a function that makes it. */
export const SLOW_INPUTS = {
  '50,000 nested bullets': () => `${'- '.repeat(50_000)}a`,
  '50,000 nested numbers': () => `${'1. '.repeat(50_000)}a`,
  '50,000 nested quotes': () => `${'> '.repeat(50_000)}a`,
  'ever deeper items': () => fill((index) => `${'  '.repeat(index)}- a\n`),
  'items 99 deep, again and again': () => fill(`${'- '.repeat(99)}a\n`),
  'items 99 deep that the scanner leaves': () => fill(`${'- '.repeat(98)}-     a\n`),
  'nested bold': () => `a: ${'**a '.repeat(100_000)}b${' c**'.repeat(100_000)}`,
  'nested links': () => `a: ${'['.repeat(100_000)}b${'](c)'.repeat(100_000)}`,
  'ever longer backtick runs': () => fill((index) => `${'`'.repeat(index + 1)}a`, 'a: '),
  'a wide table': () => `${'|a'.repeat(150_000)}\n${'|-'.repeat(150_000)}\n${'|b'.repeat(150_000)}`,
  'a long table that the scanner leaves': () => fill('|a|b|\n', '- a\n|a|b|\n  |-|-|\n'),
  'a run of spaces': () => fill(' ', 'a: b', 'c'),
  'a run of spaces in a tag': () => fill(' ', '<a', 'b'),
  'many options': () => fill('a=b ', '<!-- mdconfig ', '-->'),
  'values just under the limit': () => fill((index) => `- k${index}: ${'*b _c '.repeat(490)}**d*\n`),
  'links just under the limit': () => fill((index) => `- k${index}: ${'[b]('.repeat(990)}\n`),
  'a long value with tangled markup': () => fill('b'.repeat(500), `a: ${'[b]('.repeat(900)}`),
  'many long values with open tags': () => fill((index) => `k${index}: ${'b <? '.repeat(100)}${'b'.repeat(5000)}>\n`),
  'many long values with open links': () =>
    fill((index) => `k${index}: ${'[b](<c "'.repeat(100)}${'b'.repeat(5000)}\n`),
  'many values with nested links': () => fill((index) => `k${index}: ${'!['.repeat(300)}b${'](c)'.repeat(300)}\n`),
  'many values with nested italics': () => fill((index) => `k${index}: ${'*a '.repeat(999)}b${' c*'.repeat(999)}\n`),
  'many values with a little nesting': () => fill((index) => `k${index}: ${'!['.repeat(25)}b${'](c)'.repeat(25)}\n`),
  'many values with nested bold': () => fill((index) => `k${index}: ${'**a '.repeat(300)}b${' c**'.repeat(300)}\n`),
  'many values with unmatched markup': () =>
    fill((index) => `k${index}: ***a** ${'_a '.repeat(900)}${'b* '.repeat(900)}\n`),
  'a long value with open tags': () => fill('b'.repeat(500), `a: ${'b <? '.repeat(1900)}`, '>'),
  'advice on every second line': () => fill((index) => `k${index}: a\nb\n`),
  'sections that hold only text': () => fill((index) => `## k${index}\n\ntext\n\n`),
  'labels that join their lists': () => fill((index) => `**L${index}**\n\n- a\n\n`),
  'a long settings table': () => fill((index) => `| a.K_${index} | port | 80 |\n`, TABLE),
  'required variables': () => fill((index) => `| K_${index} | | required |\n`, TABLE),
  'variables that are missing, beside rows': () =>
    fill((index) => `| K_${index} | | \`$\{V_${index}}\` |\n`, TABLE.replace('settings', 'settings variables')),
  'one setting, again and again': () => fill('| A | port | 80 |\n', TABLE),
  'unclear rows': () => fill((index) => `| K_${index} | nmber | two words |\n`, TABLE),
  'many settings tables': () =>
    fill((index) => `| Variable |\n| - |\n| K_${index} |\n\n`, TABLE.replace('settings', 'settings=only')),
  'many choices': () => fill((index) => `\`c${index}\`, `, `${TABLE}| A | `, ' | c1 |'),
  ...Object.fromEntries(
    ['(', '<', '{', '1', '$', ' ', 'A,'].map((unit) => [
      `${JSON.stringify(unit)} in a setting's cells`,
      () => `${TABLE}${`| a${unit.repeat(150_000)}b `.repeat(3)}|`,
    ]),
  ),
  ...Object.fromEntries(inValue.map((unit) => [`${JSON.stringify(unit)} in one value`, () => fill(unit, 'a: x')])),
  ...Object.fromEntries(asLines.map((unit) => [`${JSON.stringify(unit)} as lines`, () => fill(unit)])),
  ...Object.fromEntries(
    ['a\n', '*a\n', 'a: b\n', '`a\n'].map((unit) => [
      `${JSON.stringify(unit)} under an item`,
      () => fill(`  ${unit}`, '- a: b\n'),
    ]),
  ),
}
