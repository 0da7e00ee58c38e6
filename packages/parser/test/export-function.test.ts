import { createRequire } from 'node:module'
import { join } from 'node:path'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { FUNCTION_FILES } from '../../../test/support/function-scenario.mjs'
import { createProject, ROOT } from '../../../test/support/project.mjs'
import { compile } from '../src/compile.ts'
import { createCompiler } from '../src/node/compiler/compiler.ts'
import { compileFile } from '../src/node.ts'

afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

const PAGE = 'env.config.md'
const API = { API: 'a' }
const page = (options, body) => `<!-- mdconfig export=function ${options} -->\n\n${body}`
const table = (...rows) => `| Variable | Type | Default |\n| - | - | - |\n${rows.map((row) => `| ${row} |\n`).join('')}`
const schema = (validate) => `module.exports = { '~standard': { version: 1, vendor: 'test', validate: ${validate} } }`

function evaluate({ compiled, diagnostics }, project) {
  expect(compiled, JSON.stringify(diagnostics)).toBeDefined()
  const { code } = compiled.module({ target: 'commonjs', schemaExpression: "require('./schema.cjs')" })
  const module = {}
  new Function('module', 'require', code)(module, project && createRequire(project.path('main.js')))
  return module.exports
}

function functionOf(files, options) {
  const project = createProject({ ...FUNCTION_FILES, ...files })
  return evaluate(compileFile(project.path(PAGE), { runtime: 'server', ...options }), project)
}

function enter(project) {
  const before = process.cwd()
  process.chdir(project.root)
  onTestFinished(() => process.chdir(before))
}

describe('a call', () => {
  test('reads the variables that are set at that time, and returns a new config', () => {
    const load = evaluate(compile(page('settings', table('`API` | string | required', '`LIST` | string[] | `[]`'))))
    expect(load).toThrow(expect.objectContaining({ name: 'MdConfigError' }))
    vi.stubEnv('API', 'late')
    load().LIST.push('changed')
    expect(load()).toEqual({ API: 'late', LIST: [] })
  })

  test('returns a new config even if the page has no variables', () => {
    const load = evaluate(compile(page('', '## a\n- b: 1')))
    load().a.b = 'changed'
    expect(load()).toEqual({ a: { b: '1' } })
  })

  test('with its own variables, ignores process.env and the .env files', () => {
    enter(createProject({ '.env': 'PORT=1' }))
    vi.stubEnv('API', 'inherited')
    const load = evaluate(compile(page('settings dotenv', table('`API` | string | `none`', '`PORT` | port | `2`'))))
    expect(load({ env: {} })).toEqual({ API: 'none', PORT: 2 })
    expect(process.env.PORT).not.toBe('1')
  })

  test.each([
    ['number', 0, 0],
    ['boolean', false, false],
    ['string', 5, '5'],
    ['string', 12345678901234567890n, '12345678901234567890'],
    ['string[]', ['a,b', 'c'], ['a,b', 'c']],
    ['number[]', [1, 2], [1, 2]],
    ['object', { a: [1, null] }, { a: [1, null] }],
    ['url', new URL('https://example.com/a'), 'https://example.com/a'],
    ['string', null, undefined],
  ])('takes a %s from %s', (type, given, expected) => {
    const load = evaluate(compile(page('settings', table(`\`VALUE\` | ${type} | `))))
    expect(load({ env: { VALUE: given } }).VALUE).toEqual(expected)
  })

  test('touches no undeclared name, and survives a service whose name looks like a typo', () => {
    const service = new (class Service {
      self = this
    })()
    const env = {
      APP: service,
      get OTHER() {
        throw new Error('touched')
      },
    }
    expect(() => functionOf()({ env })).toThrow(/missing-variable: API/)
  })

  test('does not show a value that it rejects', () => {
    const call = () => functionOf()({ env: { ...API, PORT: { token: 'hunter2' } } })
    expect(call).toThrow(/bad-variable: PORT/)
    expect(call).not.toThrow(/hunter2/)
  })
})

describe('the environment', () => {
  test.each([
    [{ environment: 'default', env: { MDCONFIG_ENV: 'production' } }, 'base'],
    [{ env: { MDCONFIG_ENV: 'default', NODE_ENV: 'production' } }, 'base'],
    [{ env: { NODE_ENV: 'production' } }, 'live-tier'],
    [{ env: { NODE_ENV: 'test' } }, 'rehearsal'],
    [{ env: {} }, 'rehearsal'],
  ])('of a function that was built for staging is chosen by %j', ({ env, environment }, tier) => {
    const project = createProject(FUNCTION_FILES)
    const inPlace = createCompiler({}).compile(project.path(PAGE), { inPlace: {}, mode: 'staging' })
    for (const load of [
      functionOf({}, { environment: 'staging' }),
      functionOf({}, { mode: 'staging' }),
      evaluate(inPlace),
    ]) {
      expect(load({ environment, env: { ...API, ...env } }).tier).toBe(tier)
    }
  })

  test('must exist if the call names it', () => {
    expect(() => functionOf()({ env: API, environment: 'stagin' })).toThrow(/no environment "stagin".*choose staging/s)
  })

  test('that NODE_ENV nearly names gets a warning, which says what applies instead', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    functionOf({}, { environment: 'staging' })({ env: { ...API, NODE_ENV: 'Production' } })
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('so "staging" applies'))
  })

  test('cannot have a layer with errors in a build', () => {
    const project = createProject({ ...FUNCTION_FILES, 'env.config.staging.md': '- unknown: 1' })
    const { compiled, diagnostics } = compileFile(project.path(PAGE), { runtime: 'server' })
    expect([compiled, diagnostics.map(({ code }) => code)]).toEqual([undefined, ['unknown-key']])
  })

  test('is an error in compile, which cannot read layers', () => {
    const { compiled, diagnostics } = compile(FUNCTION_FILES[PAGE])
    expect([compiled, diagnostics.map(({ code }) => code)]).toEqual([undefined, ['bad-layer']])
  })
})

describe('the module', () => {
  test.each(['server', undefined])('for the runtime %s imports nothing, and holds no variable', (runtime) => {
    vi.stubEnv('API', 'hunter2')
    const { code } = compileFile(createProject(FUNCTION_FILES).path(PAGE), { runtime }).compiled.module()
    expect(code.match(/^(?:import|export)\b.*/gm)).toEqual(['export default config;'])
    expect(code).not.toContain('hunter2')
  })

  test('for a browser has the values of the build as defaults', () => {
    vi.stubEnv('API', 'built')
    const load = functionOf({}, { runtime: 'browser' })
    vi.unstubAllEnvs()
    expect(load()).toEqual({ tier: 'base', API: 'built', PORT: 3000 })
    expect(load({ env: { PORT: 1, MDCONFIG_ENV: 'staging' } })).toEqual({ tier: 'base', API: 'built', PORT: 1 })
    expect(load({ env: { API: 'deployed' } }).API).toBe('deployed')
  })

  test('for a browser rejects a variable that is not public', () => {
    const project = createProject({ [PAGE]: page('variables', '- a: ${TOKEN}') })
    expect(compileFile(project.path(PAGE), { runtime: 'browser' }).diagnostics).toMatchObject([
      { code: 'secret-in-browser' },
    ])
  })

  test('reads overrides from the working directory at each call, but not in a browser', () => {
    const files = { [PAGE]: page('overrides=./local.json,${MORE}', '- a: page') }
    const [server, browser] = [functionOf(files), functionOf(files, { runtime: 'browser' })]
    const deployed = createProject({ 'more.yml': 'a: more' })
    enter(deployed)
    expect(server()).toEqual({ a: 'page' })
    deployed.write({ 'local.json': { a: 'local' } })
    expect(server()).toEqual({ a: 'local' })
    expect(server({ env: { MORE: 'more.yml' } })).toEqual({ a: 'more' })
    expect(browser({ env: { MORE: 'more.yml' } })).toEqual({ a: 'page' })
  })

  test('applies the schema at each call', () => {
    const load = functionOf({
      [PAGE]: page('variables schema=./schema.cjs', '- a: ${A:-1}'),
      'schema.cjs': schema("({ a }) => (a > 0 ? { value: [Number(a)] } : { issues: [{ message: 'too low' }] })"),
    })
    expect(load({ env: { A: 2 } })).toEqual([2])
    expect(() => load({ env: { A: 0 } })).toThrow(/too low/)
  })

  test('with an asynchronous schema returns a promise, which also carries the errors', async () => {
    const project = createProject({
      [PAGE]: page('variables schema=./schema.cjs', '- a: ${A}'),
      'schema.cjs': schema('async (value) => ({ value })'),
    })
    const load = evaluate(await createCompiler({}).compileAsync(project.path(PAGE), { bundle: { env: {} } }), project)
    // The module was evaluated as CommonJS, so it has no top-level await.
    await expect(load({ env: { A: 2 } })).resolves.toEqual({ a: '2' })
    await expect(load({ env: {} })).rejects.toThrow(/missing-variable/)
  })
})

test.each(['typescript-5', 'typescript', 'the content mapper'])('the declaration is right in %s', async (name) => {
  const isMapper = name === 'the content mapper'
  const project = createProject({
    ...FUNCTION_FILES,
    'slow.config.md': page('schema=./slow.ts', '- a: 1'),
    'slow.ts':
      "export default { '~standard': { version: 1, vendor: 'test', validate: async () => ({ value: { a: 1 } }) } }",
    'main.ts': `import loadEnv, { type Config } from './env.config.md'
      import loadSlow from './slow.config.md'
      // @ts-expect-error: keys have no named exports
      import { PORT } from './env.config.md'
      interface Env { API: string; PORT: number; QUEUE: { send(): void } }
      declare const env: Env
      export const config: Config = loadEnv({ env, environment: 'staging' })
      export const port: number = loadEnv().PORT
      export const slow: Promise<{ a: number }> = loadSlow()
      // @ts-expect-error: there is no such environment
      loadEnv({ environment: 'stagin' })
      // @ts-expect-error: it is a promise
      loadSlow().a`,
    'tsconfig.json': {
      compilerOptions: { strict: true, noEmit: true, module: 'preserve', lib: ['es2022'], types: [] },
      ...(isMapper && { contentMappers: [{ package: 'mdconfig' }] }),
    },
  })
  if (!isMapper) await project.cli('types')
  const tsc = join(ROOT, 'node_modules', isMapper ? 'typescript' : name, 'bin/tsc')
  expect(await project.node(tsc, ...(isMapper ? ['--runExternalCode'] : []))).toMatchObject({ status: 0, output: '' })
})
