import { Console } from 'node:console'
import { PassThrough } from 'node:stream'
import { inspect } from 'node:util'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { createProject } from '../../../test/support/project.mjs'
import { compile } from '../src/compile.ts'
import { MdConfigError, parse, parseDocument } from '../src/index.ts'
import { compileFile, loadConfig } from '../src/node.ts'

const table = (...rows) =>
  `| Setting | Type | Default | Description |\n| - | - | - | - |\n${rows.map((row) => `| ${row} |\n`).join('')}`
const page = (...rows) => `<!-- mdconfig settings -->\n\n${table(...rows)}`

function run({ compiled }, env) {
  const module = {}
  const { code } = compiled.module({ target: 'commonjs' })
  new Function('module', 'globalThis', code)(module, { process: { env, getBuiltinModule: process.getBuiltinModule } })
  return module.exports
}

function errorOf(read) {
  try {
    read()
  } catch (thrown) {
    return thrown
  }
  throw new Error('nothing was thrown')
}

describe.each([
  ['parse', (source, env) => parse(source, { env })],
  ['a module', (source, env) => run(compile(source), env)],
])('in %s', (_, read) => {
  test.each([
    ['string', ' a ', ' a '],
    ['number', '-1.5e2', -150],
    ['integer', '12', 12],
    ['port', '0', 0],
    ['boolean', 'OFF', false],
    ['url', 'pg://a/b', 'pg://a/b'],
    ['duration', '1.1s', 1100],
    ['duration', '250', 250],
    ['`1` \\| `auto` \\| `false`', 'false', false],
    ['`"1"` \\| `"2"`', '1', '1'],
    ['int[]', '1, 2,', [1, 2]],
    ['duration[]', '["1m", 5]', [60_000, 5]],
    ['bool[]', 'on,0', [true, false]],
    ['object', '{"__proto__":{"a":1}}', JSON.parse('{"__proto__":{"a":1}}')],
    ['object[]', '[{"a":1}]', [{ a: 1 }]],
    ['json', 'null', null],
  ])('%s reads %j', (type, A, value) => {
    expect(read(page(`A | ${type} | |`), { A })).toStrictEqual({ A: value })
  })

  test.each([
    ['number', '0x10'],
    ['number', '12345678901234567890'],
    ['integer', '1.5'],
    ['port', '65536'],
    ['boolean', 'maybe'],
    ['url', 'my.example'],
    ['duration', '-5s'],
    ['`a` \\| `b`', 'c'],
    ['string[]', '[a, b]'],
    ['string[]', '[1]'],
    ['port[]', '80,http'],
    ['object', '[]'],
    ['json', '{a'],
  ])('%s refuses %j', (type, A) => {
    expect(() => read(page(`A | ${type} | |`), { A })).toThrow(/5:3 error bad-variable: A is not valid/)
  })

  test('one error names every fault, with its description and what is allowed, and has no value and no stack', () => {
    const many = Array.from({ length: 25 }, (_, at) => `MORE_${at} | | required |`)
    const source = page(
      'PORT | port | `80` | Where it `listens`.',
      'LEVEL | `a` \\| `b` | |',
      'DATABASE_URL | | required | Postgres.',
      'name | | required |',
      ...many,
    )
    const error = errorOf(() => read(source, { PORT: 'eighty', LEVEL: 'loud', DATABSE_URL: 'hunter2' }))
    expect(error).toBeInstanceOf(MdConfigError)
    expect(error.message).toContain('PORT is not valid (Where it listens)\n  hint: set it to a port, from 0 to 65535')
    expect(error.message).toContain('LEVEL is not valid\n  hint: set it to one of a, b')
    expect(error.message).toContain('DATABASE_URL is not set (Postgres)\n  hint: DATABSE_URL is set. Is that a typo?')
    expect(error.message).toContain('name is not set\n  hint: set it in a layer or an override')
    expect(error.message).toContain('MORE_24 is not set')
    expect(error.stack + JSON.stringify(error.diagnostics)).not.toMatch(/eighty|loud|hunter2|\n +at /)
  })

  test.each([
    ['HOST', 'HSOT', true],
    ['HOST', 'host', true],
    ['HOST', 'HOME', false],
    ['API_KEY', 'APIKEY', true],
    ['SMTP_HOST', 'SMTP_PORT', false],
  ])('a missing %s beside %s is a typo: %s', (name, other, isTypo) => {
    expect(errorOf(() => read(page(`${name} | | required |`), { [other]: 'x' })).message.includes(other)).toBe(isTypo)
  })

  test('keys keep the order of the table', () => {
    expect(Object.keys(read(page('A | | |', 'B | | 1 |', 'C | | |', 'D | | required |'), { A: 'a', D: 'd' }))).toEqual([
      'A',
      'B',
      'D',
    ])
  })

  test("a parent's variable replaces it whole, and a row under it is laid over that", () => {
    const source =
      '<!-- mdconfig settings -->\n\n| Key | Variable | Default |\n| - | - | - |\n| db | DB | `{"a":1}` |\n| db.pool.size | SIZE | 4 |\n| db.user | USER_NAME | |'
    expect(read(source, {})).toEqual({ db: { a: 1, pool: { size: 4 } } })
    expect(read(source, { DB: '{"user":"me"}', SIZE: '2' })).toEqual({ db: { user: 'me', pool: { size: 2 } } })
  })

  test("a default's own variables have the row's type, and are not needed once the row's is set", () => {
    const source = `<!-- mdconfig settings variables -->\n\n${table('WAIT | duration | `${OLD_WAIT}` |', 'N | | `${M:-4}` |')}`
    expect(read(source, { OLD_WAIT: '2s' })).toEqual({ WAIT: 2000, N: 4 })
    expect(read(source, { WAIT: '1s', N: '5' })).toEqual({ WAIT: 1000, N: 5 })
  })

  describe('a secret', () => {
    const source = page('TOKEN | secret | required |', 'db.password | secret | `changeme` |')

    test('is hidden from the console, and not from JSON', () => {
      const config = read(source, { TOKEN: 'hunter2' })
      const stream = new PassThrough()
      const console = new Console(stream)
      console.log(config, config.db)
      console.dir(config)
      console.log('%o', config)
      expect(stream.read() + inspect(config, { depth: null, showHidden: true })).not.toMatch(/hunter2|changeme/)
      expect(JSON.stringify(config)).toBe('{"TOKEN":"hunter2","db":{"password":"changeme"}}')
      expect(structuredClone(config)).toStrictEqual({ TOKEN: 'hunter2', db: { password: 'changeme' } })
    })

    test('comes from the file that NAME_FILE names, less one line end', () => {
      const project = createProject({ unix: 'a b\n\n', windows: 'c\r\n' })
      expect(read(source, { TOKEN_FILE: project.path('unix') }).TOKEN).toBe('a b\n')
      expect(read(source, { TOKEN_FILE: project.path('windows'), TOKEN: '' }).TOKEN).toBe('c')
      expect(() => read(source, { TOKEN_FILE: project.path('unix'), TOKEN: 'x' })).toThrow(
        'TOKEN and TOKEN_FILE are both set',
      )
      const { message } = errorOf(() => read(source, { TOKEN_FILE: project.path('hunter2') }))
      expect(message).toContain('TOKEN cannot be read from TOKEN_FILE: ENOENT')
      expect(message).not.toContain('hunter2')
    })
  })
})

test('a secret cannot be public, here or in a file that extends this one', () => {
  expect(() => parse(`<!-- mdconfig settings public=A -->\n\n${table('A | secret | |')}`)).toThrow(
    '5:3 error bad-option: A is a secret',
  )
  const project = createProject({
    'base.md': page('A | secret | |'),
    'a.md': '<!-- mdconfig extends=./base.md public=A -->',
  })
  expect(() => loadConfig(project.path('a.md'))).toThrow('base.md:5:3 error bad-option: A is a secret')
})

test("a declaration has a row's words, default and variable, and never a secret's default", () => {
  const { compiled } = compile(page('A | | `1` (a */ b) | Says @this.', 'B | secret | `changeme` (dev) | Hush.'))
  for (const literal of [false, true]) {
    const { code } = compiled.declaration({ literal })
    expect(code).toMatch(/Says \\@this\.\n.*\n.*a \*\\\/ b.*\n.*\n {3}\* Default: `1`\. Variable: `A`\./)
    expect(code).not.toContain('changeme')
  }
})

test('a module carries only the checks that its types need', () => {
  const { code } = compile(page('A | url | |')).compiled.module()
  expect(code).toContain('URL.canParse')
  expect(code).not.toMatch(/isSafeInteger|Array\.\s*isArray|_FILE|a typo|isSecret|templates, env/)
  expect(compile(page('a | port | 80 |', 'b | | |')).compiled.module().code).not.toContain('function')
})

test('a schema sees the typed value, and a secret stays hidden wherever it moves it', () => {
  const source = page('PORT | port | 80 |', 'TOKEN | secret | |')
  const schema = z
    .object({ PORT: z.number().min(1024), TOKEN: z.string() })
    .transform(({ PORT, TOKEN }) => ({ PORT, auth: { TOKEN } }))
  const value = parse(source, { schema, env: { PORT: '8080', TOKEN: 'hunter2' } })
  expect(value).toEqual({ PORT: 8080, auth: { TOKEN: 'hunter2' } })
  expect(inspect(value)).not.toContain('hunter2')
  expect(() => parse(source, { schema, env: { TOKEN: 'x' } })).toThrow(/5:\d+ error schema: PORT: Too small/)
})

describe('with layers', () => {
  const ROWS = table(
    'PORT | port | 80 |',
    'WAIT | duration | |',
    'LEVEL | `a` \\| `b` | a |',
    'HOSTS | url[] | `[]` |',
    'EXTRA | object | `{"a":1}` |',
    'name | | required |',
  )
  const projectOf = (layer, options = 'settings=only') =>
    createProject({
      'app.config.md': `<!-- mdconfig ${options} environments=live -->\n\n${ROWS}`,
      'app.config.live.md': layer,
    })
  const load = (layer, env = {}, options) =>
    loadConfig(projectOf(`- name: x\n${layer}`, options).path('app.config.md'), { environment: 'live', env })

  test.each([
    ['- PORT: 81', { PORT: 81 }],
    ['- WAIT: 5m', { WAIT: 300_000 }],
    ['- HOSTS\n  - http://a', { HOSTS: ['http://a'] }],
    ['- HOSTS: http://a, http://b', { HOSTS: ['http://a', 'http://b'] }],
    ['- EXTRA\n  - a: 2\n  - b: c', { EXTRA: { a: 2, b: 'c' } }],
  ])("%j is read by the row's type", (layer, value) => {
    expect(load(layer)).toMatchObject(value)
  })

  test.each(['- PORT: 70000', '- PORT: null', '- [x] PORT', '- LEVEL: c', '- HOSTS\n  - a', '- EXTRA: 1'])(
    '%j is refused',
    (layer) => {
      expect(() => load(layer)).toThrow(
        /live\.md:2:\d+ error wrong-type: \w+ must have the type .* \(declared at \S*app\.config\.md:\d/,
      )
    },
  )

  test("a row's variable beats the layer, and its fault is at the row", () => {
    expect(load('- PORT: 81', { PORT: '82' }).PORT).toBe(82)
    expect(() => load('- PORT: 81', { PORT: 'x' })).toThrow('app.config.md:5:3 error bad-variable')
  })

  test('a layer may be a table on a page of prose', () => {
    const project = projectOf(
      '# Live\n\nNote: careful.\n\n## Web\n\n| Setting | Default |\n| - | - |\n| WAIT | `1s` |\n| name | `7` |',
    )
    expect(loadConfig(project.path('app.config.md'), { environment: 'live', env: {} })).toMatchObject({
      WAIT: 1000,
      name: '7',
    })
  })

  test('a required key is missing until a layer sets it, which fails no build', () => {
    const path = projectOf('- name: x').path('app.config.md')
    expect(() => loadConfig(path, { env: {} })).toThrow('name is not set')
    expect(() => run(compileFile(path, { runtime: 'server' }), {})).toThrow('name is not set')
  })

  test("a row gives a base's key a type and a variable", () => {
    const project = createProject({
      'base.md': '## db\n\n- port: 5432',
      'a.md':
        '<!-- mdconfig settings extends=./base.md -->\n\n| Key | Type | Env |\n| - | - | - |\n| db.port | port | PG |',
    })
    expect(loadConfig(project.path('a.md'), { env: {} })).toEqual({ db: { port: 5432 } })
    expect(loadConfig(project.path('a.md'), { env: { PG: '1' } })).toEqual({ db: { port: 1 } })
  })
})

test('the option comes from package.json too, and a page without it reads as before', () => {
  const project = createProject({ 'package.json': { mdconfig: { settings: 'only' } }, 'README.md': table('A | | 1 |') })
  expect(loadConfig(project.path('README.md'), { env: {} })).toEqual({ A: 1 })
  expect(parseDocument(table('A | | 1 |')).value).toEqual([{ Setting: 'A', Default: '1' }])
})
