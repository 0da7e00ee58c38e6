import { describe, expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { parseDocument } from '../src/index.ts'
import { loadConfig } from '../src/node.ts'

const HEADER = 'Setting | Type | Default | Required | Variable'

function table(...rows) {
  return `${[HEADER, '- | - | - | - | -', ...rows].map((row) => `| ${row} |`).join('\n')}\n`
}

function page(options, ...rows) {
  return `<!-- mdconfig settings=only strict=all ${options} -->\n\n${table(...rows)}`
}

/** Loads `app.config.md` with every file named `local.*` as an override. */
function load(files, options = {}) {
  const project = createProject(files)
  const overrides = Object.keys(files).filter((name) => name.startsWith('local.'))
  const tips = []
  try {
    const value = loadConfig(project.path('app.config.md'), {
      env: {},
      overrides: overrides.map((name) => project.path(name)),
      onWarning: (tip) => tips.push(`${tip.code}: ${tip.message}`),
      ...options,
    })
    return { value, tips }
  } catch (error) {
    if (!error.diagnostics) throw error
    return { errors: error.diagnostics.map(({ code }) => code), message: error.message }
  }
}

function loadLayer(row, layerRow, env = {}) {
  const files = { 'app.config.md': page('environments=production', row), 'app.config.production.md': table(layerRow) }
  return load(files, { environment: 'production', env })
}

describe('a row in a layer', () => {
  test.each([
    ['KEY | secret | dev-key', 'KEY | secret | required'],
    ['KEY | secret | dev-key', 'KEY | | | yes'],
    ['KEY | secret | dev-key | yes', 'KEY | | required'],
    ['KEY | secret |', 'KEY | | required'],
  ])('over "%s", "%s" requires the variable', (row, layerRow) => {
    expect(loadLayer(row, layerRow).errors).toEqual(['missing-variable'])
    expect(loadLayer(row, layerRow, { KEY: 'real' })).toEqual({ value: { KEY: 'real' }, tips: [] })
  })

  test.each(['base.production.md', 'app.config.production.md', 'app.config.md'])(
    '%s can require a setting of a base',
    (name) => {
      const files = {
        'base.md': page('environments=production', 'KEY | secret | dev-key'),
        'base.production.md': '',
        'app.config.md': page('extends=./base.md environments=production', 'PORT | port | 80'),
        'app.config.production.md': '',
      }
      files[name] += `\n${table('KEY | secret | required')}`
      expect(load(files, { environment: 'production' }).errors).toEqual(['missing-variable'])
      expect(load({ ...files, 'local.json': '{"KEY":"a"}' }, { environment: 'production' }).value.KEY).toBe('a')
    },
  )

  test.each([
    ['KEY | string | a', 'KEY | secret | b', 'change the type of'],
    ['KEY | `a` \\| `b` | a', 'KEY | `b` \\| `c` | b', 'change the choices of'],
    ['key | string | a | | ONE', 'key | | b | | TWO', 'change the variable of'],
    ['key | string | a', 'key | | b | | TWO', 'change the variable of'],
    ['KEY | string | required', 'KEY | | b | no', 'remove the requirement for'],
    ['KEY | string | a', 'KEY | | unset', 'remove the value of'],
  ])('over "%s", "%s" gets a tip', (row, layerRow, part) => {
    expect(loadLayer(row, layerRow).tips).toEqual([expect.stringContaining(`ignored-in-row: this row cannot ${part}`)])
  })

  test('that discards a default is where the missing variable is reported', () => {
    const { message } = loadLayer('KEY | secret | dev-key', 'KEY | secret | required')
    expect(message).toContain('app.config.production.md:3:3 error missing-variable')
    expect(message).not.toContain('dev-key')
  })

  test('that agrees with the page gets no tip', () => {
    expect(loadLayer('KEY | `a` \\| `b` | a', 'KEY | `b` \\| `a` | b')).toEqual({ value: { KEY: 'b' }, tips: [] })
  })

  test('can choose "none" without repeating the choices', () => {
    expect(loadLayer('KEY | `a` \\| `none` | a', 'KEY | | none')).toEqual({ value: { KEY: 'none' }, tips: [] })
  })
})

describe('a declared type stays true', () => {
  const options = 'values=typed variables'

  test.each([
    ['secret[]', 'local.yaml', 'KEYS:\n  - k1\n  - # revoked\n'],
    ['string[]', 'local.json', '{"KEYS":["k1",null]}'],
    ['list', 'local.json5', '{KEYS:["k1",null]}'],
    ['string[]', 'local.md', '- KEYS\n  - k1\n  - null\n'],
    ['port[]', 'local.md', '- KEYS\n  - 1\n  - ${X:-null}\n'],
  ])('%s rejects a null element in %s', (type, name, text) => {
    const { errors, message } = load({ 'app.config.md': page(options, `KEYS | ${type} |`), [name]: text })
    expect(errors).toEqual(['wrong-type'])
    expect(message).toMatch(/KEYS\[1\] .* here it is null/)
    expect(message).not.toContain('k1')
  })

  test('json[] keeps a null element, and its empty default is a list', () => {
    const files = { 'app.config.md': page('', 'A | json[] | ""', 'B | json[] |'), 'local.json': '{"B":[null]}' }
    expect(load(files).value).toEqual({ A: [], B: [null] })
  })

  test.each(['null', '5', '[]', '"text"', '{"pool":null}', '{"pool":[1]}'])('a map with rows rejects %s', (json) => {
    const files = { 'app.config.md': page('', 'db | json |', 'db.pool.size | integer | 4') }
    expect(load({ ...files, 'local.json': `{"db":${json}}` }).errors).toEqual(['wrong-type'])
  })

  test.each([
    page(options, 'TOKEN | string | required'),
    page(options, 'TOKEN | string |'),
    `<!-- mdconfig ${options} -->\n\n- TOKEN: a\n`,
  ])('an override cannot default to null: %#', (source) => {
    expect(load({ 'app.config.md': source, 'local.md': '- TOKEN: ${X:-null}' }).errors).toEqual(['wrong-type'])
  })
})

describe('a default', () => {
  test.each([
    ['`none` \\| `gzip` | none', { A: 'none' }],
    ['`none` \\| `gzip` | None (fast)', { A: 'none' }],
    ['`empty` \\| `full` | empty', { A: 'empty' }],
    ['`br` \\| `gzip` | none', {}],
    ['string | ``', { A: '' }],
    ['string[] | `` (no hosts)', { A: [] }],
  ])('%s gives %j', (cells, value) => {
    expect(load({ 'app.config.md': page('', `A | ${cells}`) })).toEqual({ value, tips: [] })
  })

  test.each([
    ['string | `Hello {name}`', /^if it is the value, put it in quotation marks/],
    ['string | Hello {name}', /quotation marks/],
    ['text-ish | a', /string, secret, number/],
  ])('%s gets a hint that helps', (cells, hint) => {
    expect(parseDocument(page('', `A | ${cells}`)).diagnostics[0].hint).toMatch(hint)
  })
})

test.each([
  '[::1]:4873',
  '[2001:db8::1]:443',
  '*.example.com:443/*',
  'ghcr.io/acme/app:v2',
  'user:pass@host',
  './data:/var/lib/data',
  'postgres:16-alpine',
  'redis:6379',
  'db:primary\n- cache:6379',
  'web:80\n- other',
])('no safe fix splits %j', (text) => {
  const fixes = parseDocument(`- ${text}`).diagnostics.flatMap((diagnostic) => diagnostic.fixes ?? [])
  expect(fixes).not.toEqual([])
  expect(fixes.filter((fix) => fix.safe)).toEqual([])
})
