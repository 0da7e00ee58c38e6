// biome-ignore-all lint/suspicious/noTemplateCurlyInString: These are a config's variables.
import { describe, expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { compile } from '../src/compile.ts'
import { parse, parseDocument } from '../src/index.ts'
import { compileFile, loadConfig } from '../src/node.ts'

const page = (rows, options = '') =>
  `<!-- mdconfig settings=only variables strict=all ${options} -->\n\n| Variable | Type | Default |\n| - | - | - |\n${rows.map((row) => `| ${row} |\n`).join('')}`

function inParse(source, env) {
  const value = parse(source, { env })
  return { value, warnings: parseDocument(source, { env }).diagnostics.map((item) => item.message) }
}

function inLoadConfig(source, env) {
  const warnings = []
  const onWarning = (warning) => warnings.push(warning.message)
  return { value: loadConfig(createProject({ 'a.md': source }).path('a.md'), { env, onWarning }), warnings }
}

function inModule(source, env) {
  const { code } = compile(source).compiled.module({ target: 'commonjs' })
  const module = {}
  const warnings = []
  const globals = { process: { env, getBuiltinModule: process.getBuiltinModule } }
  const console = { warn: (message) => warnings.push(message.replace('mdconfig: ', '')) }
  new Function('module', 'globalThis', 'console', code)(module, globals, console)
  return { value: module.exports, warnings }
}

describe.each([
  ['parse', inParse],
  ['loadConfig', inLoadConfig],
  ['a module', inModule],
])('in %s', (_, read) => {
  const errorOf = (source, env) => {
    try {
      read(source, env)
    } catch (error) {
      return error.message
    }
  }

  describe.each([
    ["a row's variable", (type) => page([`A | ${type} | required`])],
    ['a variable in a default', (type) => page([`A | ${type} | \`\${B}\``])],
  ])('%s', (kind, pageOf) => {
    const name = kind.includes('default') ? 'B' : 'A'
    const spaces = [`${name} has spaces or line endings around it, which are kept`]
    const quotes = [`${name} has quotation marks around it, which are kept`]

    test.each([
      ['string', ' x', ' x', spaces],
      ['secret', 'x\r', 'x\r', spaces],
      ['secret', 'x\n', 'x\n', spaces],
      ['secret', 'x\r\ny\r\n', 'x\r\ny\r\n', []],
      ['secret', ' x\ny\n', ' x\ny\n', spaces],
      ['string', '"x"\r', '"x"\r', quotes],
      ['secret', "'x'", "'x'", quotes],
      ['string', 'x # y', 'x # y', []],
      ['string[]', '"x,y"', ['"x', 'y"'], quotes],
      ['string[]', 'x, "y"', ['x', '"y"'], quotes],
      ['string[]', '["x", "y", "z"]\r', ['x', 'y', 'z'], []],
      ['string[]', '[::1]:80,b', ['[::1]:80', 'b'], []],
      ['port', ' 80\r\n', 80, []],
      ['boolean', 'Yes ', true, []],
      ['json', '"x"', 'x', []],
      ['url', 'https://a.example/#b\r', 'https://a.example/#b', []],
      ['url', 'mongodb://u:p@a:1,[::1]:2/db?x=1,2', 'mongodb://u:p@a:1,[::1]:2/db?x=1,2', []],
      ['duration', '1h30m', 5_400_000, []],
      ['duration', '1w1.5s5ms', 604_801_505, []],
      ['`debug` \\| `info`', 'DEBUG', 'debug', []],
      ['`m` \\| `M`', 'M', 'M', []],
    ])('of the type %s reads %j', (type, text, value, warnings) => {
      expect(read(pageOf(type), { [name]: text })).toEqual({ value: { A: value }, warnings })
    })

    test.each([
      ['port', '"6379"', 'quotation marks'],
      ['port[]', "'6379,1'", 'quotation marks'],
      ['url', '"https://a.example/6379"', 'quotation marks'],
      ['port', '6379 # cache', 'comment'],
      ['url', 'https://a.example/6379 # cache', 'comment'],
      ['port', 'tcp://10.0.0.7:6379', 'Kubernetes service links'],
      ['string', '', `${name} is empty`],
      ['port', '\r', `${name} is empty`],
      ['url', 'mongodb://a:6379,b:x/db', 'a URL'],
      ['duration', '1h6379', 'a duration'],
      ['`mb` \\| `MB`', 'Mb', 'one of mb, MB'],
    ])('of the type %s rejects %j', (type, text, says) => {
      const message = errorOf(pageOf(type), { [name]: text })
      expect(message).toContain(says)
      expect(message).not.toContain('6379')
    })
  })

  test('a variable that several values use gets one warning, which `allow` turns off', () => {
    const rows = ['A | string |', 'B | string | `${A}/b`']
    expect(read(page(rows), { A: 'x ' }).warnings).toHaveLength(1)
    expect(read(page(rows, 'allow=damaged-variable'), { A: 'x ' }).warnings).toEqual([])
  })

  test('`${NAME}` outside a table accepts the booleans of a row', () => {
    const source = '<!-- mdconfig values=typed variables -->\n\n- a: ${A:-true}\n- b: ${B:-1}'
    expect(read(source, { A: 'OFF\r', B: ' 2' }).value).toEqual({ a: false, b: 2 })
  })

  test('a default may use the same spellings as a variable', () => {
    const source = page(['A | duration | `1h30m`', 'B | string[] | `[::1]:80,b`', 'C | url | `mongodb://a:1,b:2`'])
    expect(read(source, {}).value).toEqual({ A: 5_400_000, B: ['[::1]:80', 'b'], C: 'mongodb://a:1,b:2' })
  })

  describe('a default that uses a row', () => {
    const source = page([
      'API | url | `${ORIGIN}/api`',
      'ORIGIN | string | `http://${HOST}:${PORT}`',
      'HOST | string | `localhost`',
      'PORT | port | `80`',
      'OTHER | string | `${HOST:-fallback}`',
    ])

    test('follows rows in any order, unless a variable or a fallback gives the value', () => {
      expect(read(source, {}).value).toMatchObject({ API: 'http://localhost:80/api', OTHER: 'fallback' })
      expect(read(source, { PORT: '81' }).value.API).toBe('http://localhost:81/api')
      expect(read(source, { ORIGIN: 'http://a' }).value.API).toBe('http://a/api')
    })

    test('reads a secret from its file', () => {
      const KEY_FILE = createProject({ key: 'hunter2\n' }).path('key')
      const { value } = read(page(['DSN | secret | `db://${KEY}@a`', 'KEY | secret | required']), { KEY_FILE })
      expect(value.DSN).toBe('db://hunter2@a')
    })

    test("does not show a secret's value in an error", () => {
      const KEY_FILE = createProject({ key: 'hunter2' }).path('key')
      const message = errorOf(page(['A | port | `${KEY}`', 'KEY | secret | required']), { KEY_FILE })
      expect(message).toContain('bad-variable')
      expect(message).not.toContain('hunter2')
    })

    test('is missing if the row has no value', () => {
      expect(errorOf(page(['A | string | `${B}`', 'B | string |']), {})).toContain('B is not set')
    })

    test('names a cycle, which a variable can break', () => {
      const cyclic = page(['A | string | `a${B}`', 'B | string | `b${A}`'])
      expect(errorOf(cyclic, {})).toContain('the defaults form a cycle: A -> B -> A')
      expect(read(cyclic, { B: 'x' }).value).toEqual({ A: 'ax', B: 'x' })
    })
  })
})

describe('a default that uses a row', () => {
  const rows = ['ORIGIN | string | `http://${HOST}`', 'HOST | string | `localhost`']

  test('takes its value from a layer or an override', () => {
    const project = createProject({ 'a.md': page(rows, 'environments=staging'), 'a.staging.md': '- HOST: layer' })
    const load = (options) => loadConfig(project.path('a.md'), { env: {}, environment: 'staging', ...options })
    expect(load().ORIGIN).toBe('http://layer')
    expect(load({ overrides: [{ HOST: 'override' }] }).ORIGIN).toBe('http://override')
  })

  test('is resolved by `mdconfig get` alone', async () => {
    const project = createProject({ 'a.md': page([rows[0], 'HOST | string | `${UNSET_NAME:-inner}`']) })
    expect((await project.cli('get', 'a.md', 'ORIGIN')).stdout).toContain('http://inner')
  })

  test("keeps a secret's default out of a browser and of a declaration", () => {
    const source = page(['SHOWN | string | `x${KEY}`', 'KEY | secret | `hunter2`'], 'public=SHOWN')
    const path = createProject({ 'a.md': source }).path('a.md')
    expect(compileFile(path).compiled.declaration()).not.toContain('hunter2')
    const { compiled, diagnostics } = compileFile(path, { runtime: 'browser' })
    expect(compiled).toBeUndefined()
    expect(diagnostics.map((item) => item.code)).toContain('secret-in-browser')
    expect(JSON.stringify(diagnostics)).not.toContain('hunter2')
  })
})

test.each(['', 'export=function', 'edition=2027', 'edition=2027 export=function'])(
  'the module of a table of five variables is under 9,000 bytes: %s',
  (option) => {
    const rows = [
      'PORT | port | `3000`',
      'DATABASE_URL | secret | required',
      'ORIGINS | string[] | `a,b`',
      'LOG_LEVEL | `debug` \\| `info` | `info`',
      'DEBUG | boolean | `false`',
    ]
    expect(compile(page(rows, option)).compiled.module().code.length).toBeLessThan(9000)
  },
)
