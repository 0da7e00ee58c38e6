import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { format } from 'prettier'
import { globSync } from 'tinyglobby'
import { expect, test } from 'vitest'
import { parse, parseDocument, stringify } from '../src/index.ts'
import { afterFormatters } from './formatters.ts'
import { FUZZ_TIMEOUT, fuzz, hostileText } from './generate.ts'

function expectRoundTrip(value) {
  const text = stringify(value)
  const result = parseDocument(text)
  if (!isDeepStrictEqual(result, { value, diagnostics: [] }))
    expect(result, text).toStrictEqual({ value, diagnostics: [] })
}

const shop = {
  name: 'Corner Café',
  debug: false,
  version: '3.10',
  pin: '1234',
  server: { port: 8080, files: 'public/**/*.*', origins: ['https://shop.example', 'db:5432'] },
  zones: [
    { zone: '本地', days: 1, note: 'by bicycle' },
    { zone: 'EU', days: 3 },
  ],
  jobs: [{ name: 'mail', retries: [1, 5] }],
  footer: 'Thank you!\nReturns: 30 days.',
}

test('writes Markdown as a person would', () => {
  expect(stringify(shop)).toBe(`<!-- mdconfig values=typed -->

- name: Corner Café
- [ ] debug
- version: 3.10
- pin: \`1234\`

## server

- port: 8080
- files: \`public/**/*.*\`

### origins

- https://shop.example
- \`db:5432\`

## zones

| zone | days | note       |
| ---- | ---- | ---------- |
| 本地 | 1    | by bicycle |
| EU   | 3    |            |

## jobs

- name: mail${'  '}
  retries:
  - 1
  - 5

## footer

\`\`\`text
Thank you!
Returns: 30 days.
\`\`\`
`)
})

test('strings alone need no options comment', () => {
  expect(stringify({ port: '80', on: 'true' })).toBe('- port: 80\n- on: true\n')
})

test('the text holds under the options that it will be read with', () => {
  const options = { values: 'typed', keys: 'camel' }
  expect(parse(stringify({ 'Max Size': '80' }, options), options)).toEqual({ 'Max Size': '80' })
})

test('the order of keys below the top level is kept', () => {
  const value = { exports: { node: { import: 'a' }, default: 'b', more: { x: 'c' } } }
  expect(JSON.stringify(parse(stringify(value)))).toBe(JSON.stringify(value))
})

const cycle = { a: [] }
cycle.a.push(cycle)
test.each([
  [cycle, /a\[0\] as Markdown: it is a circular reference/],
  [{ a: { b: Number.NaN } }, /a\.b .*NaN/],
  [{ id: 2 ** 60 }, /id .*write it as a string/],
  [{ 'a b': ['\0'] }, /\["a b"\]\[0\] .*NUL/],
  [{ a: { '': 1 } }, /a\[""\] .*key is empty/],
  [{ at: new Date(0) }, /at .*Date/],
  [[undefined], /\[0\] .*undefined/],
  [['\ud800'], /surrogate/],
  ['text', /an object or an array/],
  [JSON.parse(`${'['.repeat(102)}${']'.repeat(102)}`), /100 levels/],
])('names the path to what cannot be written: %#', (value, message) => {
  expect(() => stringify(value)).toThrow(message)
})

test('data as deep as can be written reads back', () => {
  expectRoundTrip(JSON.parse(`${'['.repeat(100)}1${']'.repeat(100)}`))
})

async function expectSafeFromFormatters(value) {
  for (const text of await afterFormatters(stringify(value))) expect(parseDocument(text).value, text).toEqual(value)
}

test.each([
  [{ a: 'one, two: three\rfour' }, '- a: `one, two: three`&#13;four\n'],
  [{ a: 'one \ntwo' }, '- a: one&#32;&#10;two\n'],
  [{ a: ', ', b: 'www.shop.example' }, '- a: ,&#32;\n- b: `www.shop.example`\n'],
  [{ a: 'http://h/a>b' }, '- a: `http://h/a>b`\n'],
  [{ 'v1.': { a: 'b\n\tc' } }, '## `v1.`\n\n- a: b&#10;&#9;c\n'],
  [[{ a: 'x', b: 'y' }], '- a: x  \n  b: y\n'],
  [[{ a: 'x', b: ['y'] }, { a: 'z' }], '- a: x  \n  b:\n  - y\n- a: z\n'],
  [[{ a: 'x' }, { b: 'y' }], '| a   | b   |\n| --- | --- |\n| x   |     |\n|     | y   |\n'],
  [[{ a: ['x'] }, { b: 'y' }], '1. - a:\n     - x\n2. - b: y\n'],
  [
    { m: { s: { a: 'x', b: 'y' }, l: { a: 'z', b: 'w' } } },
    '## m\n\n|     | a   | b   |\n| --- | --- | --- |\n| s   | x   | y   |\n| l   | z   | w   |\n',
  ],
])('writes %j so, and no formatter changes its value', async (value, text) => {
  expect(stringify(value)).toBe(text)
  await expectSafeFromFormatters(value)
})

test('no table is wider than 120 characters', () => {
  expect(stringify(Array(2).fill({ a: 'x'.repeat(70), b: 'y'.repeat(70) }))).not.toContain('|')
})

test('any JSON data that can be written reads back the same, after formatters too', {
  timeout: FUZZ_TIMEOUT,
}, async () => {
  const text = fc
    .oneof(hostileText, hostileText, fc.string(), fc.string({ unit: 'binary' }))
    .filter((typed) => !typed.includes('\0'))
  const key = fc.oneof(text, fc.constantFrom('__proto__', 'constructor', 'a', 'b')).filter(Boolean)
  const scalar = fc.oneof(
    text,
    text,
    fc.integer(),
    fc.double({ min: 1e-9, max: 1e9, noNaN: true }),
    fc.boolean(),
    fc.constant(null),
  )
  const table = fc
    .tuple(
      fc.uniqueArray(key, { minLength: 1, maxLength: 3 }),
      fc.array(fc.array(fc.oneof(text, scalar), { minLength: 1, maxLength: 3 }), { maxLength: 3 }),
    )
    .map(([keys, rows]) =>
      rows.map((row) => Object.fromEntries(keys.slice(0, row.length).map((name, index) => [name, row[index]]))),
    )
  const corner = fc
    .tuple(key, key, key, key, fc.tuple(text, text))
    .map(([a, b, c, d, [x, y]]) => ({ [a]: { [c]: x, [d]: 1 }, [b]: { [c]: y, [d]: 2 } }))
  const { container } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 5, depthSize: 'medium' }, scalar, table, corner, tie('container')),
    container: fc.oneof(
      fc.array(tie('value'), { maxLength: 3 }),
      fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }).map(Object.fromEntries),
    ),
  }))
  fc.assert(fc.property(fc.oneof(container, table), expectRoundTrip), fuzz(1500))
  await fc.assert(fc.asyncProperty(fc.oneof(container, table), expectSafeFromFormatters), fuzz(300))
})

const cwd = fileURLToPath(new URL('../../../node_modules', import.meta.url))
const manifests = globSync('**/package.json', { cwd, absolute: true, followSymbolicLinks: false }).map((path) =>
  readFileSync(path, 'utf8'),
)
const writable = manifests.filter((text) => !/"":/.test(text)).map((text) => JSON.parse(text))

test('so does every package.json in node_modules', () => {
  expect(writable.length).toBeGreaterThan(100)
  for (const value of writable) expectRoundTrip(value)
})

test('Prettier leaves ordinary output as it is', async () => {
  const nested = {
    a: { b: { rows: shop.zones, text: 'one\n\ntwo', short: 'x\ny', list: [['a'], ['b\nc', 'd']], last: '' } },
  }
  for (const value of [shop, nested, ...writable.slice(0, process.env.FUZZ_RUNS ? undefined : 60)]) {
    const text = stringify(value)
    expect(await format(text, { parser: 'markdown' })).toBe(text)
  }
})
