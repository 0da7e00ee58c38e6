import { describe, expect, test } from 'vitest'
import { createProject, filesContaining, utf16 } from '../support/project.mjs'
import { expectOverrides, expectSettings, OVERRIDE_FILES, SETTINGS_FILES } from '../support/settings-scenario.mjs'
import { tool } from '../support/tools.mjs'

const APP = '<!-- mdconfig environments=live variables -->\nHost Name: café\npool: ${POOL:-4}'
const SCHEMAS = {
  'wait.config.md': '<!-- mdconfig schema=./wait.schema.cjs -->\nwait: 5',
  'duration.cjs': 'exports.Duration = class { constructor(seconds) { this.ms = seconds * 1000 } }',
  'wait.schema.cjs': `const { z } = require('zod')
    const { Duration } = require('./duration.cjs')
    module.exports = z.object({ wait: z.string().transform((text) => new Duration(text)) })`,
  'port.config.md': '<!-- mdconfig schema=./port.schema.mjs -->\nport: 80',
  'port.schema.mjs': "import { number, object } from 'yup'\nexport default object({ port: number() })",
}
const TYPESCRIPT_SCHEMA = {
  'size.config.md': '<!-- mdconfig variables schema=./size.schema.ts -->\nsize: ${SIZE:-3}',
  'size.schema.ts': "import { z } from 'zod'\nexport default z.object({ size: z.coerce.number() })",
}

const settings = (options = {}, others = {}) => ({
  'jest.config.json': {
    cacheDirectory: '<rootDir>/.cache',
    transform: { '\\.config\\.md$': ['mdconfig/jest', options], ...others },
  },
})

function jest(project, { flags = [], env = {}, name = 'jest' } = {}) {
  return project.run(process.execPath, [...flags, tool(`${name}/bin/jest.js`), '--runInBand', '--no-watchman'], { env })
}

describe.each([
  [
    'babel-jest',
    'commonjs',
    [],
    { '\\.js$': ['babel-jest', { presets: [[tool('@babel/preset-env'), { targets: { node: 'current' } }]] }] },
  ],
  ['ES modules', 'module', ['--experimental-vm-modules'], {}],
])('with %s', (_, type, flags, others) => {
  test('reads overrides as a test runs, also under a schema, and its cache holds none', async () => {
    const project = createProject({
      ...OVERRIDE_FILES,
      ...settings({}, others),
      'package.json': { type },
      'at.config.md': '<!-- mdconfig variables overrides=./at.yml schema=./at.cjs -->\nat: a\nb: ${B:-b}',
      'at.yml': 'at: hunter2',
      'at.cjs': "module.exports = { '~standard': { validate: ({ at }) => ({ value: { at: at.length } }) } }",
      'a.test.js': `import { at } from './at.config.md'\n${OVERRIDE_FILES['main.js']}
        test('loads', () => expect([at, env.ADMINS]).toStrictEqual([7, []]))`,
    })
    await expectOverrides((env) => jest(project, { flags, env }))
    expect((await jest(project, { flags })).status).toBe(0)
    expect(filesContaining(project.path('.cache'), 'hunter2')).toEqual([])
  })

  test('reads a settings table', async () => {
    const main = `${SETTINGS_FILES['main.js']}\ntest('loads', () => {})`
    const project = createProject({
      ...SETTINGS_FILES,
      ...settings({}, others),
      'package.json': { type },
      'a.test.js': main,
    })
    await expectSettings((env) => jest(project, { flags, env }))
  })

  test('gives values, layers, variables and schemas, warns once, and fails at the line', async () => {
    const project = createProject(
      {
        ...settings({ keys: 'camel' }, others),
        ...SCHEMAS,
        'package.json': { type },
        'app.config.md': utf16(APP),
        'app.config.live.md': 'Host Name: there',
        'odd.config.md': 'a:1\ndefault: 2',
        'list.config.md': '- x',
        'bad.config.md': 'a: 1\na: 2',
        'bad.test.js': "import './odd.config.md'\nimport './bad.config.md'",
        'good.test.js': `import config, { pool } from './app.config.md'
          import odd from './odd.config.md'
          import list from './list.config.md'
          import { wait } from './wait.config.md'
          import { port } from './port.config.md'
          import duration from './duration.cjs'
          test('values', () => {
            expect([config, pool, list, port]).toStrictEqual([{ hostName: 'there', pool: '9' }, '9', ['x'], 80])
            expect(odd).toStrictEqual({ a: '1', default: '2' })
            expect(wait).toStrictEqual(new duration.Duration(5))
          })`,
      },
      ['zod', 'yup'],
    )
    const { output } = await jest(project, { flags, env: { MDCONFIG_ENV: 'live', POOL: '9' } })
    expect(output).toMatch(/Tests: +1 passed, 1 total/)
    expect(output).toMatch(/bad\.config\.md:2:1 error duplicate-key: .*\n +1 \| a: 1/)
    expect(output).not.toContain('node-loader')
    expect(output.match(/odd\.config\.md:1:2 warning no-space/g)).toHaveLength(1)
  })
})

test('Jest 28, the first to read "exports", finds the transformer', async () => {
  const project = createProject({
    ...settings({ keys: 'camel' }),
    'package.json': {},
    'app.config.md': APP,
    'app.config.live.md': '',
    'app.test.js': `const config = require('./app.config.md')
      test('value', () => expect(config).toEqual({ hostName: 'café', pool: '9' }))`,
  })
  const { output } = await jest(project, { name: 'jest-28', env: { POOL: '9' } })
  expect(output).toMatch(/Tests: +1 passed, 1 total/)
})

test('a warm cache sees options, a layer, the environment and a file under a schema', async () => {
  const layered = (name) => ({
    [`${name}.config.md`]: '<!-- mdconfig environments=test,live -->\na: base',
    [`${name}.config.test.md`]: 'a: test',
    [`${name}.config.live.md`]: 'a: live',
  })
  const project = createProject(
    {
      ...settings(),
      ...layered('app'),
      'package.json': {},
      'plain.config.md': 'Max Size: 1',
      'limit.config.md': '<!-- mdconfig schema=./limit.schema.cjs -->',
      'limit.schema.cjs':
        "const { z } = require('zod')\nmodule.exports = z.object({ limit: z.number().default(require('./limit.cjs')) })",
      'limit.cjs': 'module.exports = 1',
      'app.test.js': `test('writes', () => {
        const configs = ['app', 'plain', 'limit'].map((name) => require('./' + name + '.config.md'))
        require('node:fs').writeFileSync('seen.json', JSON.stringify(Object.assign({}, ...configs)))
      })`,
    },
    ['zod'],
  )
  async function seen(env) {
    const { status, output } = await jest(project, { env })
    expect(status, output).toBe(0)
    return JSON.parse(project.read('seen.json'))
  }
  expect(await seen()).toEqual({ a: 'test', 'Max Size': '1', limit: 1 })
  project.write({ 'app.config.test.md': 'a: edited', 'limit.cjs': 'module.exports = 2' })
  expect(await seen()).toEqual({ a: 'edited', 'Max Size': '1', limit: 2 })
  expect(await seen({ MDCONFIG_ENV: 'live' })).toMatchObject({ a: 'live' })
  project.write(settings({ keys: 'camel' }))
  expect(await seen()).toEqual({ a: 'edited', maxSize: '1', limit: 2 })
})

test.each([
  ['CommonJS', 'commonjs', []],
  ['an ES module', 'module', ['--experimental-vm-modules']],
])('a watcher in one process sees the edits of a layer and a base of %s', async (_, type, flags) => {
  const project = createProject({
    'package.json': { type },
    'jest.config.json': {
      ...settings()['jest.config.json'],
      moduleFileExtensions: ['js', 'md'],
      extensionsToTreatAsEsm: type === 'module' ? ['.md'] : [],
    },
    'base.config.md': 'b: first',
    'app.config.md': '<!-- mdconfig environments=test extends=./base.config.md -->\na: own',
    'app.config.test.md': 'a: first',
    'app.test.js': `${type === 'module' ? "import config from './app.config.md'" : "const config = require('./app.config.md')"}
      test('prints', () => void process.stdout.write('saw ' + config.a + ' and ' + config.b))`,
  })
  const args = [...flags, tool('jest/bin/jest.js'), '--watchAll', '--runInBand', '--no-watchman']
  const watcher = project.start(process.execPath, args)
  await watcher.sees('saw first and first')
  // Jest ignores a change while its tests are running.
  await watcher.seesTimes(/Ran all test suites/g, 1)
  project.write({ 'app.config.test.md': 'a: second' })
  await watcher.sees('saw second and first')
  await watcher.seesTimes(/Ran all test suites/g, 2)
  project.write({ 'base.config.md': 'b: third' })
  await watcher.sees('saw second and third')
})

test('ts-jest runs a typed import and a TypeScript schema, and rejects a misspelt key', async () => {
  const project = createProject(
    {
      ...settings({}, { '\\.ts$': 'ts-jest' }),
      ...TYPESCRIPT_SCHEMA,
      'package.json': {},
      'tsconfig.json': {
        compilerOptions: { module: 'commonjs', target: 'es2022', strict: true, skipLibCheck: true, types: [] },
      },
      'app.config.md': 'port: 80',
      'good.test.ts': `import { expect, test } from '@jest/globals'
        import config, { port } from './app.config.md'
        import { size } from './size.config.md'
        test('values', () => expect([config.port, port, size + 1]).toEqual(['80', '80', 4]))`,
      'bad.test.ts': "import config from './app.config.md'\nconfig.prot",
    },
    ['zod'],
  )
  for (const name of ['ts-jest', '@jest/globals']) project.link(name, tool(name))
  expect((await project.cli('types')).status).toBe(0)
  const { output } = await jest(project)
  expect(output).toMatch(/Tests: +1 passed, 1 total/)
  expect(output).toContain("Property 'prot' does not exist")
})

test('an asynchronous schema that runs at load needs the config to be an ES module, and says so', async () => {
  const project = createProject(
    {
      ...settings(),
      'app.config.md': '<!-- mdconfig variables schema=./app.schema.js -->\nport: ${APP_PORT:-80}',
      'app.schema.js': SCHEMAS['port.schema.mjs'],
      'app.test.js': `import config, { port } from './app.config.md'
        test('value', () => expect([config, port]).toEqual([{ port: 80 }, 80]))`,
    },
    ['yup'],
  )
  const flags = ['--experimental-vm-modules']
  const { output } = await jest(project, { flags })
  expect(output).toContain('./app.schema.js is asynchronous and runs as its config loads')
  expect(output).not.toContain('node-loader')

  project.write({ 'jest.config.json': { ...settings()['jest.config.json'], extensionsToTreatAsEsm: ['.md'] } })
  expect((await jest(project, { flags })).output).toMatch(/Tests: +1 passed, 1 total/)
})
