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

test('Vitest imports a config', async () => {
  const project = createProject(
    {
      'vite.config.js': viteConfig(),
      'app.config.md': 'a: 1',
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
