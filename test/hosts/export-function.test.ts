import { join } from 'node:path'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { recipeFiles } from '../frameworks/recipe.mjs'
import { CALLS, expectFunction, FUNCTION_FILES, GIVEN_RESULTS, SHOW_CALLS } from '../support/function-scenario.mjs'
import { createProject, ROOT } from '../support/project.mjs'
import { tool } from '../support/tools.mjs'

// The bundlers and the Node hook run this scenario with their others.
const IMPORT = "import loadEnv from './env.config.md'"
const IMPORT_BUILT = "import loadEnv from './env.config.md.js'"

test("Bun's runtime", async () => {
  const project = createProject({ ...FUNCTION_FILES, 'bunfig.toml': 'preload = ["mdconfig/bun-preload"]' })
  await expectFunction((env) => project.run(tool('@oven/bun-linux-x64/bin/bun'), ['--no-install', 'main.js'], { env }))
})

test.each([
  ['commonjs', "const loadEnv = require('./env.config.md')", []],
  ['module', IMPORT, ['--experimental-vm-modules']],
])('Jest in a package of type %s', async (type, head, flags) => {
  const project = createProject({
    ...FUNCTION_FILES,
    'package.json': { type },
    'jest.config.json': { cacheDirectory: '<rootDir>/.cache', transform: { '\\.config\\.md$': 'mdconfig/jest' } },
    'a.test.js': `${head}\n${SHOW_CALLS}\ntest('loads', () => {})`,
  })
  const args = [...flags, tool('jest/bin/jest.js'), '--runInBand', '--no-watchman']
  await expectFunction((env) => project.run(process.execPath, args, { env }))
})

test('Vitest', async () => {
  const files = {
    ...FUNCTION_FILES,
    'vite.config.js': "import mdconfig from 'mdconfig/vite'\nexport default { plugins: [mdconfig()] }",
    'a.test.js': `import { test } from 'vitest'\n${IMPORT}\n${SHOW_CALLS}\ntest('loads', () => {})`,
  }
  const project = createProject(files, ['vitest'])
  const args = [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--disableConsoleIntercept']
  await expectFunction((env) => project.run(process.execPath, args, { env }))
})

test.each([
  ['module', IMPORT_BUILT],
  ['commonjs', "const loadEnv = require('./env.config.md.js')"],
])('mdconfig build in a package of type %s', async (type, head) => {
  const project = createProject({ ...FUNCTION_FILES, 'package.json': { type }, 'main.js': `${head}\n${SHOW_CALLS}` })
  await project.cli('build')
  project.remove('node_modules')
  await expectFunction((env) => project.run(process.execPath, ['main.js'], { env }))
})

test.each(['module', 'commonjs'])('mdconfig build and tsc in a package of type %s', async (type) => {
  const project = createProject({
    ...FUNCTION_FILES,
    'package.json': { type },
    'tsconfig.json': { compilerOptions: { module: 'nodenext', strict: false, outDir: 'out', types: [] } },
    'main.ts': `${IMPORT_BUILT}\n${SHOW_CALLS.replace('(options) {', '(options?) {')}`,
  })
  await project.cli('build')
  expect(await project.node(join(ROOT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, output: '' })
  await expectFunction((env) => project.run(process.execPath, ['out/main.js'], { env }))
})

test("Turbopack's loader, for a page that the server renders during the build", async () => {
  const project = createProject({
    ...FUNCTION_FILES,
    'next.config.js': `export default {
      experimental: { agentUpgrade: false },
      turbopack: { root: '/', rules: { '*.config.md': { loaders: ['mdconfig/loader'], as: '*.js' } } },
    }`,
    'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>',
    'app/page.js': "import '../main.js'\nexport default () => null",
  })
  for (const name of ['next', 'react', 'react-dom']) project.link(name, tool(name))
  const env = { NEXT_TELEMETRY_DISABLED: '1' }
  await expectFunction((variables) =>
    project.run(process.execPath, [tool('next/dist/bin/next'), 'build'], { env: { ...env, ...variables } }),
  )
})

test('workerd, with no Node compatibility, takes the bindings of a Worker', async () => {
  const project = createProject({
    ...FUNCTION_FILES,
    'worker.js': `${IMPORT_BUILT}
      ${CALLS}
      export default {
        test(_, env) {
          const { SELF, API, ...rest } = env
          const typo = attempt({ env: { ...rest, APP: SELF } })
          console.log('@' + JSON.stringify({ ...seen, bound: attempt({ env }), typo, process: typeof process }))
        },
      }`,
    'worker.capnp': `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        compatibilityDate = "2025-01-01",
        modules = [
          (name = "worker.js", esModule = embed "worker.js"),
          (name = "env.config.md.js", esModule = embed "env.config.md.js"),
        ],
        bindings = [
          (name = "API", text = "bound"),
          (name = "PORT", json = "8787"),
          (name = "MDCONFIG_ENV", text = "staging"),
          (name = "SELF", service = "main"),
        ],
      ))]);`,
  })
  await project.cli('build')
  const { status, output } = await project.run(tool('@cloudflare/workerd-linux-64/bin/workerd'), [
    'test',
    'worker.capnp',
  ])
  expect(status, output).toBe(0)
  expect(JSON.parse(/@(\{.*\})/.exec(output)[1])).toEqual({
    ...GIVEN_RESULTS,
    plain: GIVEN_RESULTS.missing,
    typo: GIVEN_RESULTS.missing,
    bound: { tier: 'rehearsal', API: 'bound', PORT: 8787 },
    process: 'undefined',
  })
})

test('workerd runs one build of the Cloudflare Workers recipe with different bindings', async () => {
  const files = recipeFiles('cloudflare-workers')
  const { main, compatibility_date: date } = JSON.parse(files['wrangler.jsonc'])
  const deployments = {
    staging: { DATABASE_URL: 'postgres://staging-db/shop', API_URL: 'https://api.staging.example' },
    production: { DATABASE_URL: 'postgres://production-db/shop', API_URL: 'https://api.example', PORT: '6543' },
    incomplete: { API_URL: 'https://api.example' },
  }
  const service = (name, file, bindings) => `(name = "${name}", worker = (
    compatibilityDate = "${date}",
    modules = [(name = "index.js", esModule = embed "${file}")],
    bindings = [${bindings.join(', ')}],
  ))`
  const workers = Object.entries(deployments).map(([name, variables]) => {
    const bindings = Object.entries(variables).map(([variable, text]) => `(name = "${variable}", text = "${text}")`)
    return service(name, 'dist/index.js', bindings)
  })
  const links = Object.keys(deployments).map((name) => `(name = "${name}", service = "${name}")`)
  const project = createProject({
    ...files,
    'client.js': `export default {
      async test(_, workers) {
        const seen = {}
        for (const [name, worker] of Object.entries(workers)) {
          const get = (path) => worker.fetch('http://shop.test' + path).then((response) => response.json(), () => 'failed')
          seen[name] = [await get('/'), await get('/env.json')]
        }
        console.log('@' + JSON.stringify(seen))
      },
    }`,
    'worker.capnp': `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [${service('client', 'client.js', links)}, ${workers.join(', ')}]);`,
  })
  expect(await project.cli('build')).toMatchObject({ status: 0 })
  // Wrangler, which only the framework tests install, bundles with esbuild too.
  await build({ absWorkingDir: project.root, entryPoints: [main], bundle: true, format: 'esm', outdir: 'dist' })

  const workerd = tool('@cloudflare/workerd-linux-64/bin/workerd')
  const { status, output } = await project.run(workerd, ['test', '--verbose', 'worker.capnp', 'client'])
  expect(status, output).toBe(0)
  expect(JSON.parse(/@(\{.*\})/.exec(output)[1])).toEqual({
    staging: [{ database: 'staging-db', port: 5432 }, { API_URL: 'https://api.staging.example' }],
    production: [{ database: 'production-db', port: 6543 }, { API_URL: 'https://api.example' }],
    incomplete: ['failed', 'failed'],
  })
  expect(output).toContain('DATABASE_URL')
})
