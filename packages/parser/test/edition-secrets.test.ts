import assert from 'node:assert'
import { readFileSync } from 'node:fs'
import { inspect } from 'node:util'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { createProject, printed } from '../../../test/support/project.mjs'
import { compile } from '../src/compile.ts'
import { parse, stringify } from '../src/index.ts'
import { loadConfig } from '../src/node.ts'

const HEADER = '| Setting | Variable | Type | Default |\n| --- | --- | --- | --- |\n'
const PAGE = `${HEADER}| port | PORT | port | 80 |
| token | TOKEN | secret | required |
| spare | SPARE | secret | |
| db.user | DB_USER | string | \`app\` |
| db.password | DB_PASSWORD | secret | required |
`
const env = { TOKEN: 'hunter2-token', DB_PASSWORD: 'hunter2' }
const VALUE = { port: 80, token: 'hunter2-token', db: { user: 'app', password: 'hunter2' } }
const LABELLED = { port: 80, token: '[secret]', db: { user: 'app', password: '[secret]' } }

const viaParse = (page, env, schema) => parse(page, { edition: 2027, env, schema })
const jsonOf = (value) => JSON.parse(JSON.stringify(value))

function viaModule(page, env) {
  const { code } = compile(page, { edition: 2027, export: 'function' }).compiled.module({ target: 'commonjs' })
  const module = {}
  new Function('module', code)(module)
  return module.exports({ env })
}

function expectShown(value, shown) {
  expect(jsonOf(value)).toEqual(shown)
  const options = { depth: null, sorted: true }
  expect(inspect(value, options)).toBe(inspect(shown, options))
}

describe.each([
  ['parse', viaParse],
  ['a module', viaModule],
])('in %s', (_, read) => {
  test('a secret is labelled at every level, and an unset one is absent', () => {
    const config = read(PAGE, env)
    expectShown(config, LABELLED)
    expectShown(config.db, LABELLED.db)
  })

  test('a secret is an ordinary data property', () => {
    const config = read(PAGE, env)
    assert.deepStrictEqual(config, VALUE)
    assert.deepStrictEqual(structuredClone(config), VALUE)
    expect({ ...config }.token).toBe(VALUE.token)
    config.spare = 'later'
    Object.freeze(config)
    expect(() => Object.assign(config, { token: 'other' })).toThrow(TypeError)
    expect(jsonOf(config)).toEqual({ ...LABELLED, spare: '[secret]' })
  })

  test('a key named toJSON keeps its value', () => {
    const nested = read(`${PAGE}| db.toJSON | | string | \`x\` |`, env)
    expect(nested.db.toJSON).toBe('x')
    expectShown(nested, { ...LABELLED, db: '[secret]' })
    const top = read(`${PAGE}| toJSON | | string | \`x\` |`, env)
    expect(top.toJSON).toBe('x')
    expect(inspect(top)).not.toContain('hunter2')
  })
})

describe("a schema's output", () => {
  const through = (transform) => viaParse(PAGE, env, z.any().transform(transform))

  test('is labelled where a secret was transformed, and stays frozen', () => {
    const config = through(({ token, db }) => Object.freeze({ token: token.length, db: Object.freeze(db) }))
    assert.deepStrictEqual(config, { ...VALUE, token: 13 })
    expect([Object.isFrozen(config), Object.isFrozen(config.db)]).toEqual([true, true])
    expectShown(config, LABELLED)
    expectShown(config.db, LABELLED.db)
  })

  test('is labelled where a secret was moved', () => {
    const config = through(({ token, db }) => ({
      list: Object.freeze(['a', db.password]),
      header: `Bearer ${token}`,
      url: new URL(`https://example.com/?key=${token}`),
      map: new Map([['key', token]]),
      alias: Object.freeze(db),
    }))
    const moved = { list: ['a', '[secret]'], header: '[secret]', url: '[secret]', map: '[secret]', alias: LABELLED.db }
    expectShown(config, { ...LABELLED, ...moved })
    expect(config.list[1]).toBe('hunter2')
  })

  test('hides a secret in a class instance, even a frozen one', () => {
    class Login {
      constructor(password) {
        this.password = password
      }
    }
    const config = through(({ token }) => ({ open: new Login(token), locked: Object.freeze(new Login(token)) }))
    expect(config.locked).toBeInstanceOf(Login)
    expectShown(config, { ...LABELLED, open: { password: '[secret]' }, locked: '[secret]' })
  })

  test('does not label a setting that only equals a secret', () => {
    expectShown(viaParse(PAGE, { ...env, DB_PASSWORD: 'app' }, z.object({})), LABELLED)
  })
})

test('a deferred secret is labelled, and still throws when it is read', () => {
  const project = createProject({ 'a.md': PAGE })
  for (const schema of [undefined, z.object({ port: z.number() })]) {
    const config = loadConfig(project.path('a.md'), { edition: 2027, schema, env: { MDCONFIG_DEFER: '1' } })
    expectShown(config, LABELLED)
    expect(() => config.token).toThrow(/TOKEN/)
  }
})

test('mdconfig reads the values of a config that it is given', () => {
  const config = viaParse(PAGE, env)
  const page = `${HEADER}| db | DB | object | required |`
  expect(viaModule(page, { DB: config.db })).toEqual({ db: VALUE.db })
  expect(parse(stringify(config, { edition: 2027 }), { edition: 2027 })).toEqual(VALUE)
  const project = createProject({ 'a.md': '- port: 1\n- token: a\n- db\n  - user: b\n  - password: c' })
  expect(loadConfig(project.path('a.md'), { edition: 2027, overrides: [config] })).toEqual(VALUE)
})

test('print and get give the value', async () => {
  const project = createProject({ 'a.md': `<!-- mdconfig edition=2027 -->\n${HEADER}| db.key | | secret | \`k1\` |` })
  expect(printed(await project.cli('print', 'a.md'))).toEqual({ db: { key: 'k1' } })
  expect(printed(await project.cli('get', 'a.md', 'db'))).toEqual({ key: 'k1' })
})

test('without the edition, JSON has the value', () => {
  expect(jsonOf(parse(PAGE, { settings: true, env }))).toEqual(VALUE)
})

describe.each([
  ['parse', viaParse],
  ['a module', viaModule],
  ['a schema', (page, env) => viaParse(page, env, z.object({}))],
])('a secret list or object in %s', (_, read) => {
  test('is labelled as a whole, and is plain data itself', () => {
    const page = `${HEADER}| keys | KEYS | secret list | required |\n| login | LOGIN | secret json | required |`
    const config = read(page, { KEYS: 'a,b', LOGIN: '{"pin":1234}' })
    expectShown(config, { keys: '[secret]', login: '[secret]' })
    expect(jsonOf([config.keys, config.login])).toEqual([['a', 'b'], { pin: 1234 }])
  })
})

test.each(['Secrets', 'Schemas'])('the example under "%s" in the docs runs', async (heading) => {
  const page = readFileSync(new URL('../../../docs/edition.md', import.meta.url), 'utf8')
  const [, code] = /```js\n(.*?)```/s.exec(page.slice(page.indexOf(`## ${heading}\n`)))
  const { status, output } = await createProject({ 'main.js': code }, ['zod']).node('main.js')
  expect(status, output).toBe(0)
})

test('a secret list or object that a schema moves is labelled as a whole', () => {
  const page = `${HEADER}| login | LOGIN | secret json | required |`
  const schema = z.any().transform(({ login }) => ({ service: { login: { ...login } } }))
  const config = viaParse(page, { LOGIN: '{"pin":1234}' }, schema)
  expectShown(config, { login: '[secret]', service: { login: '[secret]' } })
})
