import { describe, expect, test } from 'vitest'
import { parse, parseDocument } from '../src/index.ts'

const EDITION = { edition: 2027, env: {} }
const ONLY = { ...EDITION, settings: 'only' }

function table(header, ...rows) {
  const rule = header.replace(/[^|]+/g, '-')
  return [header, rule, ...rows].map((line) => `| ${line} |\n`).join('')
}

function read(source, options) {
  const { value, diagnostics } = parseDocument(source, options)
  return { value, codes: diagnostics.map((diagnostic) => diagnostic.code) }
}

describe.each([
  ['in backticks', ['X | | `a`', 'Y | | `b`'], { X: 'a', Y: 'b' }],
  ['without backticks', ['X | | 1', 'Y | | 2'], { X: 1, Y: 2 }],
])('a Default cell beside defaults %s', (_, otherRows, others) => {
  const readCell = (type, cell) =>
    read(table('Variable | Type | Default', `A | ${type} | ${cell}`, ...otherRows), EDITION)

  test.each([
    ['', '`Hello {name}`', 'Hello {name}'],
    ['', '`$HOME/.cache`', '$HOME/.cache'],
    ['', '`Shop <shop@example.com>`', 'Shop <shop@example.com>'],
    ['', '`Loading...`', 'Loading...'],
    ['', '`(a\\|b)`', '(a|b)'],
    ['', '`{"a": 1}`', { a: 1 }],
    ['', '`auto`', 'auto'],
    ['', '-1.5', -1.5],
    ['', 'true', true],
    ['', 'False', false],
    ['', '"two words"', 'two words'],
    ['', 'utf8', 'utf8'],
    ['', 'example.com', 'example.com'],
    ['', '/tmp', '/tmp'],
    ['', '::', '::'],
    ['boolean', 'off', false],
    ['`auto`, `manual`', 'auto', 'auto'],
    ['`auto`, `manual`', 'Auto (since 2.0)', 'auto'],
    ['`read only`, `write`', 'read only', 'read only'],
    ['`string`, `buffer`', 'string', 'string'],
  ])('of type "%s" reads %s', (type, cell, value) => {
    expect(readCell(type, cell)).toEqual({ value: { A: value, ...others }, codes: [] })
  })

  test.each([
    'auto',
    'Random',
    'Random.',
    'en-US',
    'off',
    '空',
    '[]',
    'two words',
    '`<your key>`',
    '`{name}`',
    '`sk-...`',
  ])('takes %s for no default', (cell) => {
    expect(readCell('', cell)).toEqual({ value: others, codes: ['unclear-default'] })
  })
})

test('a variable without backticks is a default', () => {
  const source = `<!-- mdconfig variables -->\n\n${table('Variable | Default', 'A | $' + '{HOST}')}`
  expect(parse(source, { ...EDITION, env: { HOST: 'db' } })).toEqual({ A: 'db' })
})

describe('headers', () => {
  const env = { PORT: '81', Bot_Token: 'abc' }

  test.each([
    ...['Env. variable', 'Env.Var.', 'ENV name', '变量名称', '変数', 'Переменная', '변수'].map(
      (word) => `${word} | Default`,
    ),
    ...['Option name', 'Setting Name'].map((word) => `${word} | Default`),
    ...['默认', 'Par défaut', 'Por defecto', 'Valor padrão', 'Standardwert', 'По умолчанию', '기본값'].map(
      (word) => `Variable | ${word}`,
    ),
  ])('%s is understood only in the edition', (header) => {
    const source = table(header, '`PORT` | `80`')
    expect(parse(source, EDITION)).toEqual({ PORT: 80 })
    expect(parse(source, ONLY)).toEqual({ PORT: 80 })
    expect(parse(source, { settings: 'only', env: {} })).toEqual({})
  })

  test.each([
    ['Knob | Default', ['**Web** | ', 'PORT | `80`'], { PORT: 81 }],
    [
      'Description | Variable | Default',
      ['**Web** | | ', 'The port | `PORT` | `80`', 'Old | ~~`A`~~ | `1`'],
      { PORT: 81 },
    ],
    ['Service | Variable | Default', ['`web` | `PORT` | `80`', '`web` | `A` | `1`'], { PORT: 81, A: 1 }],
    ['In the file | Variable | Default', ['`web.port` | `PORT` | `80`'], { web: { port: 81 } }],
    ['Group | Key | Variable | Default', ['Web | `port` | `PORT` | `80`'], { port: 81 }],
  ])('%s is a settings table only under settings=only', (header, rows, value) => {
    const source = table(header, ...rows)
    expect(read(source, { ...ONLY, env })).toEqual({ value, codes: [] })
    expect(parseDocument(source, EDITION).value).toBeInstanceOf(Array)
    expect(parse(source, { settings: 'only', env })).toEqual({})
  })

  test.each([
    ['Plan | Default', 'Free | `1`'],
    ['Knob | Meaning', '`PORT` | The port'],
  ])('%s with the row %s is skipped', (header, row) => {
    expect(parse(table(header, row), { ...ONLY, env })).toEqual({})
  })

  test('a row that ends before its Variable column is reported', () => {
    expect(read(table('Description | Variable', 'The port', 'A host | `HOST`'), ONLY).codes).toEqual(['unread-row'])
  })

  test('any name under a Variable header is a variable', () => {
    const rows = ['`Bot_Token` | `x`', '`db.port` | `1`']
    const source = table('Variable | Default', ...rows)
    expect(parse(source, { ...EDITION, env })).toEqual({ Bot_Token: 'abc', db: { port: 1 } })
    expect(parse(source, { ...EDITION, env, keys: 'camel' }).botToken).toBe('abc')
    expect(parse(source, { settings: true, env }).Bot_Token).toBe('x')
    expect(parse(table('Setting | Default', ...rows), { ...EDITION, env }).Bot_Token).toBe('x')
  })
})
