import { describe, expect, test } from 'vitest'
import { applyFix } from '../src/edit.ts'
import { parseDocument } from '../src/index.ts'

const ONLY = { settings: 'only', env: {} }
const EDITION = { ...ONLY, edition: 2027 }

function table(header, ...rows) {
  const delimiter = header.replace(/[^|]+/g, ' --- ')
  return [header, delimiter, ...rows].map((line) => `| ${line} |\n`).join('')
}

function codesOf(source, options) {
  return parseDocument(source, options).diagnostics.map(({ code }) => code)
}

const DEFAULTS = 'Variable | Default'
const TYPES = 'Variable | Type'
const DESCRIPTIONS = 'Variable | Description'
const publicPage = (names) => `<!-- mdconfig public=${names} -->\n\n${table(DEFAULTS, '`API_URL` | `/api`')}`

describe.each([
  ['skipped-settings', '- `PORT`: the port\n'],
  ['skipped-settings', table('Knob | Meaning', '`MAX_SIZE` | A limit'), {}],
  ['skipped-settings', table('Variable | Fallback', '`PORT` | `80`'), { PORT: 80 }],
  ['unenforced-rule', table('Variable | Pattern', '`A` | `^a$`', '`B` | `^b$`')],
  ['unenforced-rule', table(TYPES, '`A` | integer (a multiple of 8)', '`B` | number (MB)')],
  ['unenforced-rule', table(DESCRIPTIONS, '`A` | Required if you send mail.'), {}],
  ['unmarked-secret', table(DEFAULTS, '`DB_PASSWORD` | `dev`', '`API_TOKEN` |'), { DB_PASSWORD: 'dev' }],
  ['unmarked-secret', 'Variable | Default | Type\n--- | --- | ---\n`API_TOKEN` | `x`\n', { API_TOKEN: 'x' }],
  ['unmarked-secret', table('Variable | Type | Default', '`API_TOKEN` |   | `x`'), { API_TOKEN: 'x' }],
  ['doubtful-default', table(DEFAULTS, '`MAIN_DIR` |', '`LOG_DIR` | `MAIN_DIR`'), {}],
  ['doubtful-default', table(DEFAULTS, '`RATE` | `1.0`', '`GAIN` | `0.50`'), { RATE: 1, GAIN: 0.5 }],
  ['doubtful-default', table(DESCRIPTIONS, '`A` | A (default `30`)', '`B` | B. Defaults to 1.5.'), { A: 30, B: 1.5 }],
  ['doubtful-default', table('Variable | Default | Description', '`A` | - | **Default:** `a b`'), { A: 'a b' }],
  ['unused-public', publicPage('API_ULR'), { API_URL: '/api' }],
  ['unused-public', publicPage('API_URL,GONE'), { API_URL: '/api' }],
  ['unused-public', publicPage('GONE'), { API_URL: '/api' }],
  ['unread-row', table(DEFAULTS, '`MIN_A` / `MAX_A` | `1` / `9`'), { MIN_A: 1, MAX_A: 9 }],
])('%s in %j', (code, source, fixedValue) => {
  test('is reported once', () => {
    expect(codesOf(source, ONLY)).toEqual([code])
    expect(codesOf(source, EDITION)).toEqual([code])
  })

  test.runIf(code !== 'unread-row')('fails a file only in the edition, with strict=all', () => {
    expect(parseDocument(source, { ...ONLY, strict: 'all' }).value).toBeDefined()
    expect(parseDocument(source, { ...EDITION, strict: true }).value).toBeDefined()
    expect(parseDocument(source, { ...EDITION, strict: 'all' }).value).toBeUndefined()
  })

  test.runIf(fixedValue)('is resolved by its first fix', () => {
    const [fix] = parseDocument(source, ONLY).diagnostics[0].fixes
    const { value, diagnostics } = parseDocument(applyFix(source, fix), ONLY)
    expect(diagnostics).toEqual([])
    expect(value).toEqual(fixedValue)
  })
})

test.each([
  table(TYPES, '`A` | integer (1-16)'),
  table(TYPES, '`A` | url (secret)'),
  table(TYPES, '`A` | duration (seconds)'),
  table('Variable | Type | Max', '`A` | integer | 5'),
  table('变量 | 默认', '`A` | `1`'),
  table('Knob | Default', '`MAX_SIZE` | `1`'),
])('a tip names the edition if that reads %j', (source) => {
  expect(parseDocument(source, ONLY).diagnostics).toMatchObject([{ message: expect.stringContaining('edition=2027') }])
  expect(codesOf(source, EDITION)).toEqual([])
})

test.each([
  table(DEFAULTS, '`TOKEN_TTL` |', '`CACHE_PREFIX_KEY` |', '`REQUIRE_PASSWORD` |', '`TLS_KEY` | `./key.pem`'),
  table(DEFAULTS, '`DEBUG` | `false`', '`LOG_LEVEL` | `DEBUG`', '`API_VERSION` | `1.0`', '`ORDER` | `random`'),
  table(TYPES, '`API_TOKEN` | string', '`A` | string (base64)', '`B` | string (e.g. 5)', '`C` | url (not secret)'),
  table(DESCRIPTIONS, '`A` | Replaces the default `User-Agent` header', '`B` | Default: `null`', '`C` | Not required'),
  table('Variable | Default | Required | Description', '`A` | (set by the app) | no | Required for S3. Default `1`'),
  `${table(DEFAULTS, '`A` |')}\n${table('Error | Meaning', '`NOT_FOUND` | It is missing')}`,
  `${table(DEFAULTS, '`A` |')}\n<!-- not settings -->\n\n${table('Knob | Default', '`MAX_SIZE` | `1`')}`,
  publicPage('API_URL'),
])('there is no false alarm in %j', (source) => {
  expect(codesOf(source, ONLY)).toEqual([])
})

test.each([
  table(DEFAULTS, '`DB_PASSWORD` | `hunter2`'),
  table('Variable | Type | Default', '`DSN` | string (secret) | `hunter2`'),
  table(DESCRIPTIONS, '`DB_PASSWORD` | Required. Default: `hunter2`'),
  table('Variable | Type | Description', '`A` | secret | Default: `hunter2`', '`B` | string | Default: `b`'),
])('no warning shows the secret in %j', (source) => {
  const { diagnostics } = parseDocument(source, ONLY)
  expect(diagnostics).not.toEqual([])
  expect(JSON.stringify(diagnostics)).not.toContain('hunter2')
})

test.each([
  [table(DEFAULTS, '`DB_PASSWORD` | `dev`'), true],
  [table(DEFAULTS, '`DB_PASSWORD` | `1234`'), false],
  [table(DEFAULTS, '`RATE` | `1.0`'), false],
  [publicPage('API_URL,GONE'), true],
  [publicPage('API_ULR'), false],
])('whether a fix of %j is safe: %s', (source, isSafe) => {
  expect(parseDocument(source, ONLY).diagnostics[0].fixes.some((fix) => fix.safe)).toBe(isSafe)
})

test('an old name counts as a variable that the config reads', () => {
  const source = `<!-- mdconfig public=NEW,OLD -->\n\n${table(DEFAULTS, '`NEW` (was `OLD`) | `1`')}`
  expect(codesOf(source, EDITION)).toEqual([])
})
