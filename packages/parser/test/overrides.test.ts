import { mkdirSync } from 'node:fs'
import { inspect } from 'node:util'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { CLI, createProject, printed, utf16 } from '../../../test/support/project.mjs'
import { formatDiagnostics, parseDocument } from '../src/index.ts'
import { compileFile, loadConfig } from '../src/node.ts'

const BODY = `
| Setting | Variable | Type | Default |
| - | - | - | - |
| wait | WAIT | duration | 1s |
| token | TOKEN | secret | |
| mail | | port | |

- zip: a1
- port: 80
- [ ] debug
- proxy: null
- hosts
  - a

## db

- name: shop
- pool: 4

## zones

| name | days |
| - | - |
| EU | 1 |
`
const pageOf = (options = '') => `<!-- mdconfig values=typed settings strict=all ${options} -->\n${BODY}`

function load(files, options = { overrides: Object.keys(files) }, comment = '') {
  const project = createProject({ 'app.config.md': pageOf(comment), ...files })
  const tips = []
  const overrides = options.overrides?.map((one) => (typeof one === 'string' ? project.path(one) : one))
  const given = { env: {}, onWarning: (tip) => tips.push(tip), ...options, overrides }
  try {
    return { value: loadConfig(project.path('app.config.md'), given), tips }
  } catch (error) {
    return {
      error,
      shown: `${error.stack}\n${formatDiagnostics(error.diagnostics ?? [])}\n${JSON.stringify(error.diagnostics)}`,
    }
  }
}

test.each([
  ['a.md', '- zip: 1.10\n- wait: 2s\n- [x] debug\n\n## db\n\n- pool: 8'],
  ['a.md', '<!-- mdconfig values=json -->\n\n- zip: 1.10\n- wait: 2s\n- [x] debug\n\n## db\n\n- pool: 8'],
  ['a.json', '{ "zip": 1.10, "wait": "2s", "debug": true, "db": { "pool": 8 } }'],
  ['a.jsonc', '{ // why\n "zip": "1.10", "wait": 2000, "debug": true, "db": { "pool": 8, }, }'],
  ['a.json5', "{ zip: '1.10', wait: '2s', debug: true, db: { pool: 0x8 } }"],
  ['a.YML', utf16('zip: 1.10\r\nwait: 2s\r\ndebug: true\r\ndb:\r\n  pool: 8.0')],
  ['a.toml', 'zip = 1.10\nwait = 2_000\ndebug = true\n[db]\npool = 8'],
])('%s merges as a layer does, and the type underneath decides', (name, text) => {
  const { value, tips, error } = load({ [name]: text })
  expect(error).toBeUndefined()
  expect(value).toMatchObject({ zip: '1.10', wait: 2000, debug: true, port: 80, db: { name: 'shop', pool: 8 } })
  expect(tips).toEqual([])
})

test.each([
  ['zip: 01234', { zip: '01234' }],
  ['port: &n 1.50\nzip: *n', { port: 1.5, zip: '1.50' }],
  ['zip: "null"', { zip: 'null' }],
  ['db:\n  # pool: 9\nzip:\nhosts:', { db: { pool: 4 }, zip: 'a1', hosts: ['a'] }],
  ['db:\n  pool:', { db: { pool: 4 } }],
  ['# nothing', { port: 80 }],
  ['hosts: []\nproxy: { host: a }', { hosts: [], proxy: { host: 'a' } }],
  ['zones: [{ name: 1, days: 2 }]', { zones: [{ name: '1', days: 2 }] }],
])('YAML %j gives %j', (text, value) => {
  expect(load({ 'a.yml': text })).toMatchObject({ value, tips: [] })
})

test('null unsets an optional setting, and stands where some environment has it', () => {
  expect(load({ 'a.yml': 'mail: 25', 'b.yml': 'mail: null' }).value).not.toHaveProperty('mail')
  const files = { 'app.config.live.md': '- zip: null', 'a.yml': 'zip: null' }
  expect(load(files, { overrides: ['a.yml'] }, 'environments=live').value.zip).toBeNull()
})

test.each(
  [
    ['a.yml', '\nport: hunter2', 'a.yml:2:1 error wrong-type: port must be a number (declared at'],
    ['a.yml', 'token: hunter2\nport: "eighty"', 'a.yml:2:1 error wrong-type'],
    ['a.yml', 'token: hunter2\nzip: ~', /a\.yml:2:1 error wrong-type: zip must be a string .* here it is null/],
    ['a.yml', 'token: hunter2\nwait: null', 'a.yml:2:1 error wrong-type'],
    ['a.yml', 'zones:\n  - name: hunter2', /a\.yml:2:5 error wrong-type: zones\[0\] must be a map with "days"/],
    ['a.yml', 'hosts:\n  - hunter2\n  -', 'a.yml:3:'],
    ['a.yml', 'hunter2', 'a.yml:1:1 error wrong-type'],
    ['a.yml', '\ntoken: *hunter2', 'a.yml:2:8 error bad-override'],
    ['a.yml', '\ntoken: !hunter2 x', 'a.yml:2:8 error bad-override'],
    ['a.yml', 'token: hunter2\ntoken: b', 'a.yml:2:1 error bad-override'],
    ['a.yml', 'token: !!binary aHVudGVyMg==', 'a.yml:1:1 error bad-override'],
    ['a.json', '{ "token": "hunter2",\n "db": { "pool": [] } }', 'a.json:2:10 error wrong-type'],
    ['a.json', '{\n "token": hunter2 }', 'a.json:2:11 error bad-override'],
    ['a.toml', '\ntoken = hunter2', /a\.toml:2:\d+ error bad-override/],
    ['a.md', '- token: x\n- port: hunter2', 'a.md:2:9 error wrong-type'],
    ['a.md', '- token: hunter2\n- token: hunter2', 'a.md:2:3 error duplicate-key'],
    ['a.md', '<!-- mdconfig extends=./hunter2.md -->', 'an override is only data'],
    ['a.md', '<!-- mdconfig schema=./hunter2.js -->', 'an override is only data'],
    ['a.js', 'throw new Error("hunter2")', 'has an unsupported file extension'],
    ['a.json', '['.repeat(101) + ']'.repeat(101), 'error too-deep'],
    ['a.json', '['.repeat(100_000), 'error too-deep'],
    ['a.yml', '['.repeat(5000) + ']'.repeat(5000), /error (too-deep|bad-override)/],
    ['a.yml', Buffer.from('token: hunter2\xff', 'latin1'), 'a.yml:1:15 error encoding'],
    ['a.yml', Buffer.alloc(33 * 2 ** 20, '#'), 'error too-large'],
    [
      'a.yml',
      `a0: &a0 [x, x]\n${Array.from({ length: 40 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`).join('\n')}`,
      'aliases expand',
    ],
  ].map(([name, text, message]) => [name, message, text]),
)('%s: %s, which shows no value', (name, message, text) => {
  const { error, shown } = load({ [name]: text })
  expect(error?.message).toMatch(message)
  expect(shown).not.toContain('hunter2')
})

test("a warning in an override stops nothing, and shows no value; nor does a schema's issue", () => {
  const { value, tips } = load({ 'a.yml': 'db:\n  pol: hunter2', 'b.md': '- zip: hunter2 # why' })
  expect(value.db).toEqual({ name: 'shop', pool: 4, pol: 'hunter2' })
  expect(tips).toMatchObject([
    { code: 'new-key', line: 2, message: expect.stringContaining('did you mean "pool"?') },
    { code: 'hash-comment' },
  ])
  expect(JSON.stringify(tips) + formatDiagnostics(tips)).not.toMatch(/hunter2|why/)

  const schema = z.object({
    zip: z.string().refine((zip) => zip === 'a1', { error: ({ input }) => `${input} is unknown` }),
  })
  const { error, shown } = load({ 'a.yml': '\nzip: hunter2' }, { overrides: ['a.yml'], schema })
  expect([error.message, shown]).toEqual([
    expect.stringContaining('a.yml:2:1 error schema: zip: *** is unknown'),
    expect.not.stringContaining('hunter2'),
  ])
})

test('loadConfig takes objects too, last, and needs each path that it is given', () => {
  const overrides = ['a.yml', { port: 2, db: { pool: undefined }, token: 'hunter2' }]
  const { value } = load({ 'a.yml': 'port: 1\nzip: b' }, { overrides })
  expect(value).toMatchObject({ port: 2, zip: 'b', db: { pool: 4 }, token: 'hunter2' })
  expect(inspect(value)).not.toContain('hunter2')
  expect(load({}, { overrides: [{ port: 'x' }] }).error.message).toContain('overrides[0]:1:1 error wrong-type')
  expect(load({}, { overrides: [{ zip: new Date() }] }).error.message).toContain('zip is not JSON data')
  expect(load({}, { overrides: ['absent.yml'] }).error.message).toContain('absent.yml does not exist')
  expect(Object.getPrototypeOf(load({ 'a.json': '{"__proto__":{"a":1}}' }).value)).toBe(Object.prototype)
})

describe('named in the comment', () => {
  const projectOf = (files) =>
    createProject({
      'lib/app.config.md': pageOf('environments=live overrides=./app.config.local.md,${SHOP_CONFIG:-./shop.yml}'),
      'lib/app.config.live.md': '- port: 1\n- zip: live\n- wait: 2s',
      ...files,
    })
  const cli = (project, env, command, ...args) =>
    project.run(process.execPath, [CLI, command, 'lib/app.config.md', ...args], { env })

  test("they lie over the layer in order, a plain path from the config, a variable's from the working folder", async () => {
    const project = projectOf({
      'lib/app.config.local.md': '- port: 2\n- zip: local',
      'shop.yml': 'port: 3\nwait: 3s',
      'other.toml': 'port = 4',
    })
    expect(printed(await cli(project, { MDCONFIG_ENV: 'live', WAIT: '4s' }, 'print'))).toMatchObject({
      port: 3,
      zip: 'local',
      wait: 4000,
    })
    expect((await cli(project, { SHOP_CONFIG: 'other.toml' }, 'get', 'port')).stdout).toBe('4\n')
    expect(await cli(project, {}, 'check')).toMatchObject({ status: 0, stdout: '1 config checked: no problems\n' })
  })

  test('an absent one is passed over, unless a set variable names it', async () => {
    const project = projectOf()
    expect(printed(await cli(project, { SHOP_CONFIG: '' }, 'print')).port).toBe(80)
    const { status, output } = await cli(project, { SHOP_CONFIG: 'hunter2.yml' }, 'print')
    expect([status, output]).toEqual([1, expect.stringContaining('the file that SHOP_CONFIG names does not exist')])
    expect(output).not.toContain('hunter2')
    mkdirSync(project.path('shop.yml'))
    expect((await cli(project, {}, 'check')).stdout).toContain('is not a regular file')
  })

  test("explain lists one among a value's places, and hides a secret; env names its variable", async () => {
    const project = projectOf({ 'shop.yml': 'token: hunter2\nport: 3' })
    expect((await cli(project, {}, 'explain', 'port')).stdout).toMatch(
      /live\.md:1:9 +1 .*\n +shop\.yml:2:1 +3 {2}\(override\)/,
    )
    for (const args of [['token'], ['token', '--format', 'json'], ['']]) {
      const { stdout } = await cli(project, {}, 'explain', ...args)
      expect(stdout).toContain('shop.yml')
      expect(stdout).not.toContain('hunter2')
    }
    expect((await cli(project, {}, 'env')).stdout).toMatch(/\nWAIT=\n.*\nSHOP_CONFIG=\n/s)
  })

  test('set edits the page, whatever an override says', async () => {
    const project = projectOf({ 'shop.yml': 'port: [broken' })
    expect(await cli(project, {}, 'set', 'port', '81')).toMatchObject({ status: 0, output: '' })
    expect(await cli(project, {}, 'types')).toMatchObject({ status: 0 })
  })
})

test('a declaration is the same with any override, is true of all, and no map holds one', () => {
  const project = createProject({ 'app.config.md': pageOf('overrides=./a.md') })
  const outputs = () => {
    const { compiled } = compileFile(project.path('app.config.md'))
    const declarations = [false, true].map((literal) => compiled.declaration({ literal, source: 'app.config.md' }).code)
    return { declarations, map: JSON.stringify(compiled.module().map('app.config.md')), value: compiled.value }
  }
  const before = outputs()
  project.write({ 'a.md': '- proxy: hunter2\n- extra: 1 _hunter2_\n- port: 1' })
  const after = outputs()
  expect(after.value).toMatchObject({ proxy: 'hunter2', extra: 1 })
  expect(after.declarations).toEqual(before.declarations)
  expect(after.declarations[1]).toMatch(/port: number;.*proxy: unknown;/s)
  expect(after.map).not.toMatch(/hunter2|"a\.md/)
})

test('parse reads none, and says so', () => {
  expect(parseDocument(pageOf('overrides=./a.md'))).toMatchObject({
    value: { port: 80 },
    diagnostics: [{ code: 'override-skipped' }],
  })
  expect(parseDocument('<!-- mdconfig overrides=a.md -->').diagnostics).toMatchObject([{ code: 'bad-option' }])
})

test.each([
  ['a.yml', 'port: many', 'write a number here'],
  ['a.json', '{ "db": "shop" }', 'write a map here'],
  ['a.md', '- debug: sometimes', 'write a boolean here'],
  ['a.yml', 'mail: many', 'write a port, from 0 to 65535 here'],
  ['a.yml', 'extra: 1', 'check the spelling, or remove it'],
])('the hint for %s with %s asks an operator to change only the override', (name, text, hint) => {
  const { error, tips } = load({ [name]: text })
  const diagnostics = error?.diagnostics ?? tips
  expect(diagnostics.map((diagnostic) => diagnostic.hint)).toEqual([hint])
  expect(formatDiagnostics(diagnostics)).not.toContain('the base')
})

test('the error for a variable asks an operator to change only the variable', () => {
  const files = { 'app.config.md': `<!-- mdconfig values=typed variables -->\n\n- port: $\{PORT:-80}` }
  const { error } = load(files, { env: { PORT: 'many' } })
  expect(error.diagnostics).toMatchObject([
    { message: 'PORT must be a number', hint: 'set it to a number such as 80 or 0.5' },
  ])
})
