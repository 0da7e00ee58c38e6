// biome-ignore-all lint/suspicious/noTemplateCurlyInString: These are a config's variables.
import { writeFileSync } from 'node:fs'
import { inspect } from 'node:util'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { createProject } from '../../../test/support/project.mjs'
import { parse } from '../src/index.ts'
import { compileFile, loadConfig } from '../src/node.ts'

const HEADER =
  '<!-- mdconfig settings=only variables -->\n\n| Setting | Variable | Type | Default |\n| - | - | - | - |\n'
const page = (...rows) => HEADER + rows.map((row) => `| ${row} |\n`).join('')

function inModule(source, env, schema) {
  const project = createProject({
    'a.md': schema ? source.replace('-->', 'schema=./any.js -->') : source,
    'any.js': "export default { '~standard': { validate: (value) => ({ value }) } }",
  })
  const { code } = compileFile(project.path('a.md')).compiled.module({ target: 'commonjs', schemaExpression: 'given' })
  const module = {}
  const globals = { process: { env, getBuiltinModule: process.getBuiltinModule } }
  new Function('module', 'globalThis', 'given', code)(module, globals, schema)
  return module.exports
}

function inLoadConfig(source, env, schema) {
  return loadConfig(createProject({ 'a.md': source }).path('a.md'), { env, schema })
}

function fileWith(bytes) {
  const path = createProject({ secret: '' }).path('secret')
  writeFileSync(path, bytes)
  return path
}

describe.each([
  ['parse', (source, env, schema) => parse(source, { env, schema })],
  ['loadConfig', inLoadConfig],
  ['a module', inModule],
])('in %s', (_, read) => {
  describe("the JSON in a parent's variable", () => {
    const source = page(
      'db | `DB` | object |',
      'db.ssl | | boolean |',
      'db.host | | string |',
      'db.port | `DB_PORT` | port | 5432',
      'db.pool.idle | | duration | 1s',
      'db.pool.ports | | port[] |',
    )
    const defaults = { port: 5432, pool: { idle: 1000 } }

    test.each([
      ['{"ssl":"false"}', { ssl: false }],
      ['{"ssl":null,"other":"1"}', { other: '1' }],
      ['{"port":"80","pool":{"idle":"2s","ports":["1",2]}}', { port: 80, pool: { idle: 2000, ports: [1, 2] } }],
      ['{}', {}],
    ])('is converted and completed: %s', (DB, expected) => {
      expect(read(source, { DB })).toStrictEqual({ db: { ...defaults, ...expected } })
    })

    test.each([
      ['{"ssl":"hunter2"}', 'db.ssl'],
      ['{"host":{"hunter2":1}}', 'db.host'],
      ['{"port":70000}', 'db.port'],
      ['{"port":null}', 'db.port'],
      ['{"pool":"hunter2"}', 'db.pool'],
      ['{"pool":{"ports":[true]}}', 'db.pool.ports'],
    ])('is rejected without being shown: %s', (DB, path) => {
      expect(() => read(source, { DB })).toThrow(`hint: set ${path} to`)
      expect(() => read(source, { DB })).not.toThrow('hunter2')
    })

    test("loses to a row's own variable", () => {
      expect(read(source, { DB: '{"port":"x"}', DB_PORT: '1' })).toEqual({ db: { ...defaults, port: 1 } })
    })

    test.each(['null', '3', '[]'])('must be an object if there are rows under it: %s', (DB) => {
      expect(() => read(page('db | `DB` | json |', 'db.port | | port | 1'), { DB })).toThrow('set db to a JSON object')
    })

    test('needs the variables of a default only if it keeps that default', () => {
      const withTemplate = page('db | `DB` | object |', 'db.host | | string | `${HOST}`')
      expect(read(withTemplate, { DB: '{"host":"a"}' })).toEqual({ db: { host: 'a' } })
      expect(() => read(withTemplate, { DB: '{}' })).toThrow('HOST is not set')
    })
  })

  test.each([
    ['json', '12345678901234567890'],
    ['json', '[1e999]'],
    ['object', '{"a":"\\\\","id":-9007199254740993}'],
    ['object[]', '[{"id":12345678901234567890}]'],
    ['number[]', '[1234567890123456789012345]'],
  ])('a number that would be rounded is an error: %s %s', (type, A) => {
    expect(() => read(page(`a | \`A\` | ${type} |`), { A })).toThrow('A is not valid')
    expect(() => read(page(`a | | ${type} | \`\${A}\``), { A })).toThrow('bad-variable')
  })

  test('long digits are allowed in a string and in a fraction', () => {
    const A = '["\\"12345678901234567890",0.12345678901234567890,-1E+21,9007199254740991,true]'
    const B = '12345678901234567890'
    expect(read(page('a | `A` | json |', 'b | `B` | string[] |'), { A, B })).toEqual({ a: JSON.parse(A), b: [B] })
  })

  describe('NAME_FILE', () => {
    const source = page('key | `KEY` | secret | `dev`')

    test.each([
      ['UTF-8', Buffer.from('\uFEFFpä\n')],
      ['UTF-16LE', Buffer.from('\uFEFFpä\r\n', 'utf16le')],
      ['UTF-16BE', Buffer.from('\uFEFFpä', 'utf16le').swap16()],
    ])('reads %s with a byte-order mark', (_, bytes) => {
      expect(read(source, { KEY_FILE: fileWith(bytes) }).key).toBe('pä')
    })

    test.each([
      ['an empty file', ''],
      ['a file with only a mark and a line end', '\uFEFF\n'],
      ['binary data', Buffer.from([0x80, 0x81])],
      ['UTF-16 without a mark', Buffer.from('ab', 'utf16le')],
    ])('rejects %s', (_, bytes) => {
      expect(() => read(source, { KEY_FILE: fileWith(bytes) })).toThrow('KEY_FILE: the file is empty or not text')
    })

    test('belongs to a row of that name', () => {
      const both = page('key | `KEY` | secret |', 'tls.file | `KEY_FILE` | path |')
      expect(read(both, { KEY: 'a', KEY_FILE: 'b' })).toEqual({ key: 'a', tls: { file: 'b' } })
      expect(read(both, { KEY_FILE: 'b' })).toEqual({ tls: { file: 'b' } })
    })
  })

  test('a frozen output hides its secrets, and stays frozen', () => {
    const schema = z
      .object({ db: z.object({ password: z.string() }).readonly() })
      .transform(({ db }) => ({ db, again: db, list: Object.freeze([db.password]) }))
      .readonly()
    const config = read(page('db.password | `PW` | secret |'), { PW: 'hunter2' }, schema)
    expect(inspect(config, { depth: null })).not.toContain('hunter2')
    expect(config).toEqual({ db: { password: 'hunter2' }, again: { password: 'hunter2' }, list: ['hunter2'] })
    expect([config, config.db, config.list].map(Object.isFrozen)).toEqual([true, true, true])
    expect(Reflect.set(config.db, 'password', 'other')).toBe(false)
  })
})

describe.each([
  ['loadConfig', inLoadConfig],
  ['a module', inModule],
])('with MDCONFIG_DEFER and a schema, %s', (_, read) => {
  const env = { MDCONFIG_DEFER: '1' }
  const source = page('port | | port | 80', 'db.password | `PW` | secret | required')
  const schemaWith = (password) => z.object({ port: z.number(), db: z.object({ password }).readonly() }).readonly()

  test('loads if the schema rejects the placeholder of a nested secret', () => {
    const config = read(source, env, schemaWith(z.uuid()))
    expect(() => config.db.password).toThrow('PW is not set')
  })

  test('gives the other keys of a frozen output', () => {
    const config = read(source, env, schemaWith(z.string()))
    expect(config.port).toBe(80)
    expect(() => config.db.password).toThrow('PW is not set')
  })

  test('defers the same key as without a schema', () => {
    const config = read(source, env)
    expect(config.port).toBe(80)
    expect(() => config.db.password).toThrow('PW is not set')
  })

  test('loads if one value lacks two variables', () => {
    const config = read(page('url | | string | `${A}/${B}`'), env, z.object({ url: z.string() }))
    expect(() => config.url).toThrow('B is not set')
  })
})
