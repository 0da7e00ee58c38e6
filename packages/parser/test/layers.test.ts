import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { createProject, printed } from '../../../test/support/project.mjs'
import { compile } from '../src/compile.ts'
import { MdConfigError, parse } from '../src/index.ts'
import { loadConfig } from '../src/node.ts'

const load = (files, options) => loadConfig(createProject(files).path('app.config.md'), { env: {}, ...options })
const layered = (base, layer, settings = 'values=typed', env = {}) =>
  load(
    { 'app.config.md': `<!-- mdconfig environments=live ${settings} -->\n\n${base}`, 'app.config.live.md': layer },
    { environment: 'live', env },
  )

describe('a layer', () => {
  test("merges maps in the base's order, and replaces all else", () => {
    const value = layered('## a\n- x: 1\n- y: 2\n## l\n- 1\n- 2\n## e', '## e\n- new: 1\n## l\n- 3\n## a\n- y: 5')
    expect(JSON.stringify(value)).toBe('{"a":{"x":1,"y":5},"l":[3],"e":{"new":1}}')
  })

  test.each([
    ['a: text', 'a: 10115', '10115'],
    ['a: text', 'a: true', 'true'],
    ['a: 1', 'a: 4.90', 4.9],
    ['- [x] a', 'a: FALSE', false],
    ['a: true', '- [ ] a', false],
    ['a: null', '- a\n  - b', ['b']],
    ['- a\n  - b', 'a: null', null],
    ['- a\n  - b', 'a: []', []],
    ['- a\n  - b', '- a\n  - 10115', ['10115']],
    ['a:\n\n| zip |\n| - |\n| x1 |', 'a:\n\n| zip |\n| - |\n| 10115 |', [{ zip: '10115' }]],
    ['a: 1', '', 1],
  ])('over %j reads %j as %j', (base, layer, a) => {
    expect(layered(base, layer)).toEqual({ a })
  })

  test.each([
    ['a: 1', 'a: 80abc'],
    ['a: 1', 'a: `1`'],
    ['a: true', 'a: 0'],
    ['a: text', '- [x] a'],
    ['a: text', '- a\n  - b'],
    ['- a\n  - b: 1', 'a: text'],
  ])('over %j refuses %j, and shows both lines', (base, layer) => {
    expect(() => layered(base, layer)).toThrow(
      /live\.md:1:\d+ error wrong-type: a must be a \w+ \(declared at \S*app\.config\.md:3/,
    )
  })

  test('gets the nearest key as the fix of a misspelt one', () => {
    expect(() => layered('## db\n- port: 1', '## db\n- prot: 2')).toThrow(
      /live\.md:2:3 error unknown-key.*\n.*"port": - port: 2/,
    )
  })

  test('takes __proto__ as a key like any other', () => {
    const value = layered('## a', '## a\n- `__proto__`\n  - polluted: 1')
    expect([Object.keys(value.a), {}.polluted]).toEqual([['__proto__'], undefined])
    expect(() => layered('a: 1', '- `__proto__`\n  - b: 1')).toThrow('unknown-key')
  })

  test('has the options of its main file, and no others', () => {
    expect(layered('Max Size: 1', '<!-- mdconfig keys=camel -->\nMAX_SIZE: 2', 'keys=camel')).toEqual({ maxSize: '2' })
    expect(() => layered('a: 1', '<!-- mdconfig keys=camel -->')).toThrow('bad-option')
  })
})

describe('the environment', () => {
  const files = {
    'app.config.md': '<!-- mdconfig environments=a,b -->\nx: 0',
    'app.config.a.md': 'x: a',
    'app.config.b.md': 'x: b',
  }

  test.each([
    [{ environment: 'a', env: { MDCONFIG_ENV: 'b' } }, 'a'],
    [{ env: { MDCONFIG_ENV: 'b', NODE_ENV: 'a' } }, 'b'],
    [{ env: { NODE_ENV: 'a' } }, 'a'],
    [{ env: { NODE_ENV: 'other' } }, '0'],
    [{ env: { MDCONFIG_ENV: 'default', NODE_ENV: 'a' } }, '0'],
  ])('of %j is %s', (options, x) => {
    expect(load(files, options)).toEqual({ x })
  })

  test('must be declared if it is named, unless the file declares none', () => {
    expect(() => load(files, { environment: 'c' })).toThrow('bad-layer: there is no environment "c"')
    expect(load({ 'app.config.md': 'x: 0' }, { environment: 'c' })).toEqual({ x: '0' })
  })

  test('must have its file, chosen or not', () => {
    const { 'app.config.b.md': _, ...rest } = files
    expect(() => load(rest)).toThrow(/app\.config\.b\.md does not exist/)
  })

  test('is the default one for parse', () => {
    expect(parse(files['app.config.md'])).toEqual({ x: '0' })
  })
})

describe('extends', () => {
  test('reads the base with its own options and layers, and warns of a near miss', () => {
    const warnings = []
    const value = load(
      {
        'app.config.md': '<!-- mdconfig extends=./lib/base.config.md -->\nport: 81\ntimeuot: 2\nname: x',
        'lib/base.config.md': '<!-- mdconfig values=typed environments=live -->\nport: 80\ntimeout: 1\nhost: a',
        'lib/base.config.live.md': 'host: b',
      },
      { environment: 'live', onWarning: ({ code, line }) => warnings.push([code, line]) },
    )
    expect(value).toEqual({ port: 81, timeout: 1, host: 'b', timeuot: '2', name: 'x' })
    expect(warnings).toEqual([
      ['near-miss-key', 3],
      ['option-not-inherited', 3],
    ])
  })

  test('refuses a cycle, a missing file and 21 levels', () => {
    const chain = (length) =>
      Object.fromEntries(
        Array.from({ length: length + 1 }, (_, at) => [
          at ? `${at}.md` : 'app.config.md',
          at < length ? `<!-- mdconfig extends=./${at + 1}.md -->` : 'a: 1',
        ]),
      )
    expect(load(chain(20))).toEqual({ a: '1' })
    expect(() => load(chain(21))).toThrow('more than 20 levels')
    expect(() => load({ ...chain(2), '2.md': '<!-- mdconfig extends=./1.md -->' })).toThrow('cycle')
    expect(() => load({ 'app.config.md': chain(1)['app.config.md'] })).toThrow('does not exist')
  })

  test('is refused by parse and compile, which name loadConfig', () => {
    const source = '<!-- mdconfig extends=./a.md -->'
    expect(() => parse(source)).toThrow('loadConfig')
    expect(compile(source).diagnostics[0].message).toContain('loadConfig')
  })
})

describe('variables', () => {
  const HEAD = '<!-- mdconfig values=typed variables -->\n'
  /** As `parse` reads them, and as the emitted module does. */
  const ways = {
    parse: (source, env) => parse(source, { env }),
    module(source, env) {
      const module = {}
      const { code } = compile(source).compiled.module({ target: 'commonjs' })
      new Function('module', 'globalThis', code)(module, { process: { env } })
      return module.exports
    },
  }

  describe.each(Object.entries(ways))('in %s', (_, read) => {
    test.each([
      ['a: ${X:-4}', { X: '0' }, { a: 0 }],
      ['a: ${X:-4}', { X: '' }, { a: 4 }],
      ['a: ${X:-true}', { X: '0' }, { a: false }],
      ['a: ${X:-null}', {}, { a: null }],
      ['a: ${X}', { X: '4' }, { a: '4' }],
      ['a: `${X:-4}`', {}, { a: '4' }],
      ['a: ${X}:${Y:-80}/$${Z}', { X: '*${Y}*' }, { a: '*${Y}*:80/${Z}' }],
      ['- ${X:-a:b}\n- c', {}, ['a:b', 'c']],
      ['${X}: 1\n\n## f\n```\n${X}\n```', {}, { '${X}': 1, f: '${X}' }],
      ['| n |\n| - |\n| 1 |\n| ${X:-2} |', {}, [{ n: 1 }, { n: 2 }]],
      ['a: `${X:-{"b":\'</script>$${Y}\'}}`', {}, { a: '{"b":\'</script>${Y}\'}' }],
      ['a: ${X:-b&#125;c}', {}, { a: 'b}c' }],
      ['a: ${constructor:-b}', {}, { a: 'b' }],
    ])('%j with %j is %j', (source, env, value) => {
      expect(read(HEAD + source, env)).toEqual(value)
    })

    test('all faults come in one error, with no value', () => {
      const run = () => read(`${HEAD}a: \${A}\nb: \${B:-1}\nc: \${C:-true}`, { B: '80abc', C: 'maybe' })
      expect(run).toThrow(expect.any(MdConfigError))
      expect(run).toThrow(/2:4 error missing-variable: A .*3:4 error bad-variable: B .*4:4 error bad-variable: C /s)
      expect(run).not.toThrow(/80abc|maybe/)
    })
  })

  test("a layer's variable has the type of the base's value", () => {
    expect(layered('a: 1', 'a: ${X}', 'values=typed variables', { X: '5' })).toEqual({ a: 5 })
    expect(() => layered('a: 1', 'a: ${X:-b}', 'values=typed variables')).toThrow('wrong-type')
  })

  test("a schema's message shows no value, whole or in part", () => {
    const env = { X: 'Hunter2-Hunter2' }
    for (const show of [(text) => text, (text) => text.toUpperCase().slice(2, 10)]) {
      const schema = z.object({ a: z.string().superRefine((text, context) => context.addIssue(`not ${show(text)}`)) })
      expect(() => parse(`${HEAD}a: \${X}`, { env, schema })).toThrow(/error schema: a: not \*\*\*\n/)
    }
  })

  describe('with a schema that the file names', () => {
    const projectOf = (config, script) =>
      createProject(
        {
          'app.config.md': `<!-- mdconfig values=typed variables schema=./app.schema.js -->\n${config}`,
          'app.schema.js': `import { z } from 'zod'
            export default z.strictObject({ port: z.number(), key: z.string().min(8, { error: ({ input }) => 'short: ' + input }) })`,
          'main.js': `import config, { port } from './app.config.md'\n${script}`,
        },
        ['zod'],
      )
    const run = (config, script, env) =>
      projectOf(config, script).run(process.execPath, ['--import', 'mdconfig/register', 'main.js'], { env })
    const CONFIG = 'port: 80\nkey: ${KEY}'
    const PRINT = 'console.log(JSON.stringify(config))'

    test('it runs at load', async () => {
      expect(printed(await run(CONFIG, PRINT, { KEY: 'long enough' }))).toEqual({ port: 80, key: 'long enough' })
      const { stderr } = await run(CONFIG, PRINT, { KEY: 'hunter2' })
      expect(stderr).toContain('app.config.md:3:6 error schema: key: short: ***')
      expect(stderr).not.toContain('hunter2')
    })

    test('a wrong value in the page has its line, at load and also in a check without the variable', async () => {
      const page = 'port: x\nkey: ${KEY}'
      const error = 'app.config.md:2:7 error schema: port'
      expect((await run(page, PRINT, { KEY: 'long enough' })).stderr).toContain(error)
      expect((await projectOf(page, PRINT).cli('check')).output).toContain(error)
    })

    test('MDCONFIG_DEFER moves the error to the key', async () => {
      const { stdout, stderr } = await run(CONFIG, 'console.log(port)\nconfig.key', { MDCONFIG_DEFER: '1' })
      expect([stdout, stderr]).toEqual(['80\n', expect.stringContaining('missing-variable: KEY is not set')])
    })
  })
})
