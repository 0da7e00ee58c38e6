import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, printed, ROOT } from '../../../test/support/project.mjs'

const viteConfig = (more = '') =>
  `import mdconfig from 'mdconfig/vite'\nexport default { plugins: [mdconfig()], ${more} }`

/** Runs `body` with a dev server that listens on no port, and gives what it returns. */
async function withDevServer(files, body) {
  const script = `import { readFileSync, writeFileSync } from 'node:fs'
    import { createServer } from 'vite'
    const server = await createServer({ server: { middlewareMode: true, ws: false }, logLevel: 'warn' })
    const result = await (async () => { ${body} })()
    await server.close()
    console.log(JSON.stringify(result))`
  return createProject({ 'vite.config.js': viteConfig(), 'script.js': script, ...files }, ['vite']).node('script.js')
}

test('SSR gives the value, and the next one after an edit', async () => {
  const result = await withDevServer(
    { 'app.config.md': 'a: 1', 'entry.js': "export { a } from './app.config.md'" },
    `const read = async () => (await server.ssrLoadModule('/entry.js')).a
    const before = await read()
    while ((await read()) === before) {
      writeFileSync('app.config.md', 'a: 2')
      await new Promise((resolve) => setTimeout(resolve, 300))
    }
    return [before, await read()]`,
  )
  expect(printed(result)).toEqual(['1', '2'])
})

test("the client follows the .env files of a dotenv page, and gets no other page's variables", async () => {
  const page = (options) => `<!-- mdconfig variables public=API ${options} -->\napi: \${API:-unset}`
  const result = await withDevServer(
    {
      'vite.config.js': viteConfig('envDir: false'),
      'server.config.md': page('dotenv'),
      'client.config.md': page('dotenv export=function'),
      'other.config.md': page(''),
      '.env': 'API=first-value',
    },
    `const holds = async (name, text) => (await server.transformRequest(\`/\${name}.config.md?import\`)).code.includes(text)
    const { api } = await server.ssrLoadModule('/server.config.md')
    const results = [api, await holds('other', api), await holds('client', api)]
    while (!(await holds('client', 'second-value'))) {
      writeFileSync('.env.local', 'API=second-value')
      await new Promise((resolve) => setTimeout(resolve, 300))
    }
    return results`,
  )
  expect(printed(result)).toEqual(['first-value', false, true])
})

test('import.meta.glob takes configs, eagerly and lazily', async () => {
  const result = await withDevServer(
    {
      'en.config.md': 'hi: Hello',
      'fr.config.md': 'hi: Salut',
      'entry.js': `export const eager = import.meta.glob('./*.config.md', { eager: true, import: 'hi' })
        export const lazy = import.meta.glob('./*.config.md')`,
    },
    `const { eager, lazy } = await server.ssrLoadModule('/entry.js')
    return [eager, (await lazy['./fr.config.md']()).default]`,
  )
  expect(printed(result)).toEqual([{ './en.config.md': 'Hello', './fr.config.md': 'Salut' }, { hi: 'Salut' }])
})

test('a warning is shown once, though the client and the server both load the config', async () => {
  const { output } = await withDevServer(
    { 'app.config.md': 'a:1' },
    "await server.transformRequest('/app.config.md?import'); await server.ssrLoadModule('/app.config.md'); return 0",
  )
  expect(output.match(/warning no-space/g)).toHaveLength(1)
})

test('?url stays an address, and a worker is bundled with its config', async () => {
  const project = createProject({
    'vite.config.js': viteConfig(
      "build: { assetsInlineLimit: 0, rolldownOptions: { input: 'main.js', output: { entryFileNames: 'main.js' } } }, worker: { rolldownOptions: { output: { entryFileNames: 'worker.js' } } }",
    ),
    'app.config.md': 'a: 1',
    'worker.js': "import config from './app.config.md'\nconsole.log(JSON.stringify(config))",
    'main.js': `import url from './app.config.md?url'
      if (globalThis.Worker) new Worker(new URL('./worker.js', import.meta.url))
      console.log(JSON.stringify(url))`,
  })
  expect((await project.node(join(ROOT, 'node_modules/vite/bin/vite.js'), 'build')).status).toBe(0)
  expect(project.read(`dist${printed(await project.node('dist/main.js'))}`)).toBe('a: 1')
  expect(printed(await project.node('dist/worker.js'))).toEqual({ a: '1' })
})

test("a worker gets the mode's layer and public variables from envDir, and no secret", async () => {
  const config = (names) =>
    `<!-- mdconfig environments=staging variables public=${names} -->\n- host: none\n- api: \${API}\n- key: \${KEY}`
  const project = createProject({
    'vite.config.js': viteConfig(
      "envDir: 'env', build: { rolldownOptions: { input: 'main.js' } }, worker: { rolldownOptions: { output: { entryFileNames: 'worker.js' } } }",
    ),
    'env/.env': 'API=general\nKEY=file\nAPI_SECRET=hush',
    'env/.env.staging': 'API=staged',
    'app.config.md': config('API,KEY'),
    'app.config.staging.md': 'host: stage',
    'worker.js': "import config from './app.config.md'\nconsole.log(JSON.stringify(config))",
    'main.js': "new Worker(new URL('./worker.js', import.meta.url))",
  })
  const args = [join(ROOT, 'node_modules/vite/bin/vite.js'), 'build', '--mode', 'staging']
  const build = () => project.run(process.execPath, args, { env: { KEY: 'shell' } })
  expect((await build()).status).toBe(0)
  expect(printed(await project.node('dist/worker.js'))).toEqual({ host: 'stage', api: 'staged', key: 'shell' })
  expect(project.read('dist/worker.js')).not.toContain('hush')

  project.write({ 'app.config.md': config('API') })
  expect((await build()).output).toContain('app.config.md:4:8 error secret-in-browser')
})

test('Vitest imports a config, and is a server even where it transforms for the client, as for jsdom', async () => {
  const project = createProject(
    {
      'vite.config.js': viteConfig("test: { environment: './client.js', env: { SECRET: '1' } }"),
      'client.js': "export default { name: 'client', viteEnvironment: 'client', setup: () => ({ teardown() {} }) }",
      'app.config.md': `<!-- mdconfig variables -->\na: \${SECRET}`,
      'app.test.js': `import { expect, test } from 'vitest'
        import config from './app.config.md'
        test('value', () => expect(config).toEqual({ a: '1' }))`,
    },
    ['vitest'],
  )
  const { status, output } = await project.node(join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run')
  expect(output).toContain('1 passed')
  expect(status).toBe(0)
})
