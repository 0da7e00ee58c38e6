import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { condaNode, NODE_24 } from '../support/conda-node.mjs'
import { expectOrdinaryImport } from '../support/import-scenario.mjs'
import { createProject, filesContaining, printed, ROOT } from '../support/project.mjs'
import { tool } from '../support/tools.mjs'

const FORMATS = [
  { format: 'import', isCommonJs: false, entry: 'main.js' },
  { format: 'require', isCommonJs: true, entry: 'main.cjs' },
]

describe.each(['20.19.3', NODE_24])('the hook in Node %s', (version) => {
  const cache = 'node_modules/.cache/mdconfig'
  const start = (entry) => (project, env) =>
    project.run(condaNode(version), ['--import', 'mdconfig/register', entry], { env })

  test.each(FORMATS)('$format', ({ isCommonJs, entry }) =>
    expectOrdinaryImport({ isCommonJs, entry, cache, run: start(entry) }),
  )

  test('the options of register() apply to a config with layers that a schema imports', async () => {
    const project = createProject({
      'hook.js':
        "import { register } from 'mdconfig/register'\nregister({ values: 'typed', include: /\\.page\\.md$/ })",
      'limits.page.md': '<!-- mdconfig environments=live -->\nlimit: 1',
      'limits.page.live.md': 'limit: 2',
      'app.page.md': '<!-- mdconfig schema=./schema.ts -->',
      'schema.ts': `import limits from './limits.page.md'
        enum Version { First = 1 }
        export default { '~standard': { version: Version.First, vendor: 'test', validate: () => ({ value: limits }) } }`,
      'main.js': "import config from './app.page.md'\nconsole.log(JSON.stringify(config))",
    })
    const env = { NODE_ENV: 'live' }
    const result = await project.run(condaNode(version), ['--import', './hook.js', 'main.js'], { env })
    expect(printed(result)).toEqual({ limit: 2 })
  })

  test('a worker with its own env', () => {
    const parent = `import { Worker } from 'node:worker_threads'
      const env = { ...process.env }
      Object.assign(process.env, { MDCONFIG_ENV: 'parent', APP_CONFIG: 'parent.yml', FIRST_TOKEN: 'parent' })
      new Worker('./main.js', { env })`
    return expectOrdinaryImport({ entry: 'main.js', files: { 'parent.js': parent }, cache, run: start('parent.js') })
  })
})

test.each(FORMATS)("Bun's runtime, with $format", ({ isCommonJs, entry }) =>
  expectOrdinaryImport({
    isCommonJs,
    entry,
    canWait: false,
    files: { 'bunfig.toml': 'preload = ["mdconfig/bun-preload"]' },
    run: (project, env) =>
      project.run(tool('@oven/bun-linux-x64/bin/bun'), ['--no-install', '--no-env-file', entry], { env }),
  }),
)

test.each(FORMATS)('Jest, with $format', ({ isCommonJs }) => {
  const flags = isCommonJs ? [] : ['--experimental-vm-modules']
  return expectOrdinaryImport({
    isCommonJs,
    entry: 'main.test.js',
    start: "test('loads', main, 60_000)",
    cache: '.cache',
    files: {
      'package.json': { type: isCommonJs ? 'commonjs' : 'module' },
      'jest.config.json': {
        cacheDirectory: '<rootDir>/.cache',
        extensionsToTreatAsEsm: isCommonJs ? [] : ['.md'],
        transform: { '\\.config\\.md$': 'mdconfig/jest' },
      },
    },
    run: (project, env) =>
      project.run(process.execPath, [...flags, tool('jest/bin/jest.js'), '--runInBand', '--no-watchman'], { env }),
  })
})

test('Vitest, with vi.stubEnv', () =>
  expectOrdinaryImport({
    entry: 'main.test.js',
    header: "import { test, vi } from 'vitest'",
    setVariable: 'vi.stubEnv',
    start: "test('loads', main, 60_000)",
    cache: 'cache',
    packages: ['vitest'],
    files: {
      'vite.config.js': `import mdconfig from 'mdconfig/vite'
        const experimental = { fsModuleCache: true, fsModuleCachePath: import.meta.dirname + '/cache' }
        export default { plugins: [mdconfig()], test: { experimental } }`,
    },
    run: (project, env) =>
      project.run(process.execPath, [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run'], { env }),
  }))

test('a row that fails because Vitest sets its variable gets a hint that says so', async () => {
  const project = createProject(
    {
      'app.config.md': '<!-- mdconfig settings=only -->\n\n| Variable | Type |\n| - | - |\n| `BASE_URL` | url |\n',
      'main.js': "import './app.config.md'",
      'main.test.js': "import './main.js'",
      'vite.config.js': "import mdconfig from 'mdconfig/vite'\nexport default { plugins: [mdconfig()] }",
    },
    ['vitest'],
  )
  const inVitest = await project.run(process.execPath, [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run'])
  expect(inVitest.output).toContain('Vitest sets BASE_URL itself')

  const env = { BASE_URL: '/', VITEST: '' }
  const inNode = await project.run(process.execPath, ['--import', 'mdconfig/register', 'main.js'], { env })
  expect(inNode.output).toMatch(/BASE_URL is not valid\n {2}hint: set it to a URL/)
})

test("Vite's SSR dev server reads the .env files of its mode, lets them choose the layer, and sees their edits", async () => {
  const project = createProject(
    {
      'plain.config.md': '<!-- mdconfig dotenv variables -->\ntoken: ${APP_TOKEN}',
      'app.config.md': '<!-- mdconfig dotenv variables environments=live -->\nlevel: base\ntoken: ${APP_TOKEN}',
      'app.config.live.md': 'level: live',
      '.env.development': 'APP_TOKEN=hunter2-development',
      '.env.staging': 'APP_TOKEN=hunter2-staging',
      '.env.live': 'APP_TOKEN=hunter2-live',
      'script.js': `import { writeFileSync } from 'node:fs'
        import mdconfig from 'mdconfig/vite'
        import { createServer } from 'vite'
        const server = await createServer({
          mode: 'staging', logLevel: 'silent', plugins: [mdconfig()], server: { middlewareMode: true, ws: false, watch: null },
        })
        const load = async (name) => (await server.ssrLoadModule('/' + name + '.config.md')).default
        const seen = [await load('plain'), await load('app')]
        writeFileSync('.env', 'MDCONFIG_ENV=live')
        await server.restart()
        seen.push(await load('app'))
        const { code } = await server.environments.ssr.transformRequest('/app.config.md')
        console.log(JSON.stringify([...seen, code.includes('hunter2')]))
        process.exit()`,
    },
    ['vite'],
  )
  const result = await project.node('script.js')
  expect(printed(result)).toEqual([
    { token: 'hunter2-staging' },
    { level: 'base', token: 'hunter2-staging' },
    { level: 'live', token: 'hunter2-live' },
    false,
  ])
  expect(result.stderr).toBe('')
  expect(filesContaining(project.path('node_modules'), 'hunter2')).toEqual([])
})
