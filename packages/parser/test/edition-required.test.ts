import { spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { compile } from '../src/compile.ts'
import { completionsAt } from '../src/editor/completions.ts'
import { createEditorDocument } from '../src/editor/editor-document.ts'
import { hoverAt } from '../src/editor/hover.ts'
import { createCompiler } from '../src/host.ts'
import { parse, parseDocument } from '../src/index.ts'
import { loadConfig } from '../src/node.ts'
import { envTemplate } from '../src/write/markdown/env-template.ts'

const table = (rows) =>
  `| Variable | Type | Default | Required |\n| - | - | - | - |\n${rows.map((row) => `| ${row} |\n`).join('')}`
const page = (rows, options = '') => `<!-- mdconfig edition=2027 strict=all ${options} -->\n\n${table(rows)}`
const production = { NODE_ENV: 'production' }

function inParse(source, env) {
  return {
    value: parse(source, { env }),
    warnings: parseDocument(source, { env }).diagnostics.map((item) => item.message),
  }
}

function inLoadConfig(source, env) {
  const warnings = []
  const onWarning = (warning) => warnings.push(warning.message)
  return { value: loadConfig(createProject({ 'a.md': source }).path('a.md'), { env, onWarning }), warnings }
}

function run(compiled, env) {
  const module = {}
  const warnings = []
  const globals = { process: { env, getBuiltinModule: process.getBuiltinModule } }
  const console = { warn: (message) => warnings.push(message.replace('mdconfig: ', '')) }
  new Function('module', 'globalThis', 'console', compiled.module({ target: 'commonjs' }).code)(
    module,
    globals,
    console,
  )
  return { value: module.exports, warnings }
}

describe.each([
  ['parse', inParse],
  ['loadConfig', inLoadConfig],
  ['a module', (source, env) => run(compile(source).compiled, env)],
])('in %s', (_, read) => {
  test.each([
    '`dev` | in production',
    '`dev` | yes (in staging, production)',
    '`dev` | yes _in `production`_',
    '`dev` (required in production) | ',
    '`dev` (required (in production)) | ',
  ])('the default of %s does not apply in production', (cells) => {
    const source = page([`A | string | ${cells}`])
    expect(read(source, {}).value).toEqual({ A: 'dev' })
    expect(() => read(source, production)).toThrow(/A is not set, but is required in .*production/)
    expect(read(source, { ...production, A: 'x' }).value).toEqual({ A: 'x' })
  })

  test.each(['required in production', 'required (in production)', '(required in production)'])('%s', (cell) => {
    const source = page([`A | string | ${cell} | `])
    expect(read(source, {})).toEqual({ value: {}, warnings: [] })
    expect(() => read(source, { MDCONFIG_ENV: 'production' })).toThrow('A is not set')
  })

  test('a condition sees the final value of a later row, by key or by variable', () => {
    const source = page([
      'A | string | | if `tls.on`',
      'B | string | `b` | if `TLS`',
      '`tls.on` / `TLS` | boolean | `false` | ',
    ])
    expect(read(source, {}).value).toEqual({ B: 'b', tls: { on: false } })
    expect(() => read(source, { TLS: 'yes' })).toThrow('A is not set, but is required if tls.on is set')
    expect(read(source, { TLS: 'yes', A: 'a' }).value).toEqual({ A: 'a', B: 'b', tls: { on: true } })
  })

  test('a comparison uses the type of the other row', () => {
    const source = page(['A | string | required if `T` is `1m` | ', 'T | duration | `1s` | '])
    expect(read(source, {}).value).toEqual({ T: 1000 })
    expect(() => read(source, { T: '60s' })).toThrow('required if T is 1m')
  })

  test.each(['(was `OLD`)', '(formerly `X`, `OLD`)', '(deprecated: OLD)', '_(was `OLD`)_'])('NEW %s', (note) => {
    const source = page([`\`NEW\` ${note} | number | | yes`])
    expect(read(source, { OLD: '2' })).toEqual({ value: { NEW: 2 }, warnings: ['OLD is an old name of NEW'] })
    expect(read(source, { OLD: '2', NEW: '3' })).toEqual({ value: { NEW: 3 }, warnings: [] })
    expect(() => read(source, { OLD: 'x' })).toThrow('OLD is not valid')
  })

  test('an old name of a secret can name a file', () => {
    const OLD_FILE = createProject({ key: 'hunter2\n' }).path('key')
    const { value, warnings } = read(page(['`NEW` (was `OLD`) | secret | | yes']), { OLD_FILE })
    expect([value.NEW, warnings]).toEqual(['hunter2', ['OLD_FILE is an old name of NEW_FILE']])
  })

  test('an old name is not taken for a typo, and its warning can be allowed', () => {
    const rows = ['`NEW` (was `HOSTS`) | string | | ']
    expect(() => read(page([...rows, 'HOST | string | | yes']), { HOSTS: 'a' })).toThrow(/hint: set it/)
    expect(read(page(rows, 'allow=old-name'), { HOSTS: 'a' })).toEqual({ value: { NEW: 'a' }, warnings: [] })
  })
})

test('a layer or an override satisfies a condition, and an override can use an old name', () => {
  const project = createProject({
    'a.md': page(
      ['A | string | `dev` | in production', '`B` (was `C`) | string | `dev` | in production'],
      'environments=production',
    ),
    'a.production.md': '- A: live\n',
  })
  const load = (overrides) => loadConfig(project.path('a.md'), { env: production, overrides })
  expect(() => load([])).toThrow('B is not set')
  expect(load([{ C: 'old' }])).toEqual({ A: 'live', B: 'old' })
  expect(load([{ C: 'old', B: 'new' }])).toEqual({ A: 'live', B: 'new' })
})

test('a type is optional only if the row has no default', () => {
  const { code } = compile(
    page(['A | string | `a` | in production', '`B` (was `C`) | string | | if `A`']),
  ).compiled.declaration()
  expect(code).toMatch(/Required in production\.[^}]*?A: string/)
  expect(code).toMatch(/Required if `A` is set\. Variable: `B`\. Old name: `C`\.[^}]*?B\?: string/)
})

test.each([
  [' | if `NOPE`', 'there is no setting "NOPE"'],
  [' | if `N` is `many`', 'can never have this value'],
  [' | if you use mail', 'not yes, no or a known condition'],
  ['required (unless it is local) | ', 'not yes, no or a known condition'],
])('%s gets advice', (cells, message) => {
  const { value, diagnostics } = parseDocument(table([`A | string | ${cells}`, 'N | number | | ']), { edition: 2027 })
  expect(value).toEqual({})
  expect(diagnostics).toMatchObject([{ code: 'unclear-required', message: expect.stringContaining(message) }])
})

test.each([' | in production', 'required in production | '])('outside the edition, %s is only advised on', (cells) => {
  const source = table([`\`A\` (was \`B\`) | string | ${cells}`])
  const { value, diagnostics } = parseDocument(source, { settings: true, env: { ...production, B: 'b' } })
  expect(value).toEqual({})
  expect(diagnostics[0].message).toContain('edition=2027')
})

describe('a compiled file', () => {
  const ROW = 'A | string | `dev` | in production'
  function build(options, request) {
    const project = createProject({ 'a.md': page([ROW], options), 'a.staging.md': '' })
    return createCompiler({}).compile(project.path('a.md'), request)
  }
  const bundle = (options, mode, runtime = 'server', env = {}) => build(options, { mode, bundle: { runtime, env } })
  function start({ compiled }, env) {
    const { value } = run(compiled, env)
    const exported = value.default ?? value
    return typeof exported === 'function' ? exported() : exported
  }

  test.each(['', 'public=A', 'environments=staging', 'export=function', 'export=function environments=staging'])(
    'a server bundle with "%s" follows NODE_ENV, and else the mode of its build',
    (options) => {
      expect(start(bundle(options, 'staging'), {})).toEqual({ A: 'dev' })
      expect(() => start(bundle(options, 'staging'), production)).toThrow('required in production')
      expect(() => start(bundle(options, 'production'), {})).toThrow('required in production')
      expect(start(bundle(options, 'production'), { NODE_ENV: 'development' })).toEqual({ A: 'dev' })
      expect(start(bundle(options, 'production'), { A: 'x' })).toEqual({ A: 'x' })
    },
  )

  test('a browser build follows its mode', () => {
    expect(start(bundle('public=A', 'development', 'browser'), production)).toEqual({ A: 'dev' })
    expect(bundle('public=A', 'production', 'browser').diagnostics).toMatchObject([{ code: 'missing-variable' }])
    expect(start(bundle('public=A', 'production', 'browser', { A: 'x' }), {})).toEqual({ A: 'x' })
    expect(() => start(bundle('public=A export=function', 'production', 'browser'), {})).toThrow('A is not set')
  })

  test('a module that runs in place follows the option, and else NODE_ENV', () => {
    expect(start(build('', { inPlace: {} }), {})).toEqual({ A: 'dev' })
    expect(() => start(build('', { inPlace: {} }), production)).toThrow('A is not set')
    expect(() => start(build('', { inPlace: {}, environment: 'production' }), { NODE_ENV: 'test' })).toThrow(
      'A is not set',
    )
  })
})

test('the editor completes conditions and old names', () => {
  function labelsAt(row) {
    const source = page(['STORE | `disk` \\| `s3` | | ', row])
    const editor = createEditorDocument(source.replace('^', ''))
    return completionsAt(editor, source.indexOf('^')).items.map((item) => item.label)
  }
  const conditions = ['in production', 'if `STORE`', 'if `STORE` is `disk`', 'if `STORE` is `s3`']
  expect(labelsAt('A | string | | i^')).toEqual(['yes', 'no', ...conditions])
  expect(labelsAt('A | string | r^ | ')).toEqual(conditions.map((condition) => `required ${condition}`))
  expect(labelsAt('`A` (w^) | string | | ')).toEqual(['was', 'formerly', 'deprecated:'])
})

test('hover text and the .env template show the rules, and the template does not set the default', () => {
  const source = page(['`A` (was `B`) | string | `dev` | in production'])
  const editor = createEditorDocument(source)
  expect(hoverAt(editor, source.indexOf('`A`'), false)).toMatch(/required in production.*old name B/s)
  expect(envTemplate([editor.merged])).toBe('# Required in production. Formerly B. By default "dev".\nA=\n')
})

test('a file that extends another can add a condition on a row of its base', () => {
  const project = createProject({
    'base.md': page(['A | string | `dev` | ', 'TLS | boolean | `true` | ']),
    'a.md': page(['A | | | in production', 'B | string | | if `TLS`'], 'extends=./base.md'),
  })
  const load = (env) => loadConfig(project.path('a.md'), { env })
  expect(load({ TLS: 'no' })).toEqual({ A: 'dev', TLS: false })
  expect(() => load({})).toThrow('B is not set')
  expect(() => load({ ...production, B: 'b' })).toThrow('A is not set')
})

test('an override that is read at run time satisfies a condition', () => {
  const project = createProject({
    'a.config.md': page(
      ['A | string | `dev` | in production', 'B | string | `dev` | in production'],
      'overrides=./o.json',
    ),
    'o.json': { A: 'live' },
    'main.mjs': "import config from './a.config.md'\nconsole.log(JSON.stringify(config))",
  })
  const start = (env) =>
    spawnSync(process.execPath, ['--import', 'mdconfig/register', 'main.mjs'], {
      cwd: project.path('.'),
      env,
      encoding: 'utf8',
    })
  expect(start(production).stderr).toContain('B is not set, but is required in production')
  expect(start({ ...production, B: 'b' }).stdout).toBe('{"A":"live","B":"b"}\n')
})
