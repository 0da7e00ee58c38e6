import { once } from 'node:events'
import { symlinkSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { recipeFiles } from '../frameworks/recipe.mjs'
import { createProject, filesContaining } from './project.mjs'
import { launchChromium } from './tools.mjs'

const HOST = '127.0.0.1'
const PACKAGES = ['next', 'react', 'react-dom', 'typescript', '@types/node', '@types/react', '@types/react-dom']
const COMMANDS = {
  mdconfig: 'mdconfig/bin/mdconfig.js',
  next: 'next/dist/bin/next',
  tsc: 'typescript/bin/tsc',
  vitest: 'vitest/vitest.mjs',
}

/** What `create-next-app` writes, without styles. */
const BOILERPLATE = {
  'app/layout.tsx': `export default function Layout({ children }: { children: React.ReactNode }) {
    return <html lang="en"><body>{children}</body></html>
  }`,
  'tsconfig.json': {
    compilerOptions: {
      target: 'ES2017',
      lib: ['dom', 'dom.iterable', 'esnext'],
      allowJs: true,
      skipLibCheck: true,
      strict: true,
      noEmit: true,
      esModuleInterop: true,
      module: 'esnext',
      moduleResolution: 'bundler',
      resolveJsonModule: true,
      isolatedModules: true,
      jsx: 'react-jsx',
      incremental: true,
      plugins: [{ name: 'next' }],
    },
    include: ['next-env.d.ts', '**/*.ts', '**/*.tsx', '.next/types/**/*.ts', '.next/dev/types/**/*.ts', '**/*.mts'],
    exclude: ['node_modules'],
  },
}

/** The packages are links, and Turbopack reads nothing above its root. `agentUpgrade` would ask the network for advisories. */
const TEST_CONFIG = `import recipe from './recipe.config'
export default { ...recipe, turbopack: { ...recipe.turbopack, root: '/' }, experimental: { agentUpgrade: false } }`

/** A fresh clone of the recipe's app, which has no `.env`. */
function createApp(modules) {
  const { '.env': dotenv, 'next.config.ts': config, ...files } = recipeFiles('next')
  const project = createProject({ ...BOILERPLATE, ...files, 'recipe.config.ts': config, 'next.config.ts': TEST_CONFIG })
  for (const name of PACKAGES) project.link(name, join(modules, name))
  project.link('vitest').write({ 'node_modules/.bin/.keep': '' })
  for (const [name, path] of Object.entries(COMMANDS))
    symlinkSync(`../${path}`, project.path(`node_modules/.bin/${name}`))
  const options = (env) => ({ env: { NEXT_TELEMETRY_DISABLED: '1', npm_config_update_notifier: 'false', ...env } })
  const serverArguments = (script) => ['run', script, '--', '--hostname', HOST]

  async function passes(script) {
    const { status, output } = await project.run('npm', ['run', script], options())
    expect(status, output).toBe(0)
    return output
  }

  async function serve(script, env) {
    const PORT = await freePort()
    const server = project.start('npm', serverArguments(script), options({ ...env, PORT }))
    await server.sees('Ready')
    return { server, port: PORT, url: `http://${HOST}:${PORT}` }
  }

  const startAndWait = (env) => project.run('npm', serverArguments('start'), options(env))
  return { project, dotenv, passes, serve, startAndWait }
}

async function freePort() {
  const server = createServer().listen(0, HOST)
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** A browser page, and the errors that it reports. A hydration mismatch is one of them. */
async function openPage() {
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  page.setDefaultTimeout(120_000)
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => {
    if (message.type() === 'error' && !message.location().url.endsWith('/favicon.ico')) errors.push(message.text())
  })
  return { page, errors }
}

/** Only a hydrated button answers a click. */
async function expectHydratedButton(page, apiUrl) {
  async function click() {
    await page.click('body > button')
    return page.textContent('body > button')
  }
  await expect.poll(click).toBe(`Using ${apiUrl}`)
}

/** Runs `docs/recipes/next.md` with the packages of a `node_modules` folder. */
export function testNextRecipe(modules) {
  test('the Next recipe checks, tests and builds with no variable, and deploys one build twice', async () => {
    const { project, dotenv, passes, serve, startAndWait } = createApp(modules)
    await passes('typecheck')
    expect(project.read('env.config.md.d.ts')).toContain('PublicConfig')
    expect(await passes('test')).toContain('1 passed')
    expect(await passes('build')).toContain('Turbopack')
    expect(filesContaining(project.path('.next/static'), 'database_url')).toEqual([])

    const stopped = await startAndWait({ API_URL: 'https://api.example.com', PORT: await freePort() })
    expect(stopped.output).toContain('DATABASE_URL')
    expect(stopped.output).not.toContain('Ready')
    expect(stopped.status).toBe(1)

    const { page, errors } = await openPage()
    for (const name of ['staging', 'production']) {
      const env = { DATABASE_URL: `postgres://shop:hunter2@${name}-db/shop`, API_URL: `https://${name}.example.com` }
      const { server, port, url } = await serve('start', env)
      const html = await (await page.goto(url)).text()
      expect(html).toContain(env.API_URL)
      expect(html).not.toMatch(/hunter2|DATABASE_URL/)
      await expectHydratedButton(page, env.API_URL)
      expect(await (await fetch(`${url}/health`)).json()).toEqual({ database: `${name}-db`, port })
      expect(errors).toEqual([])
      await page.goto('about:blank')
      await server.stop()
    }
    expect(filesContaining(project.path('.next'), 'hunter2')).toEqual([])

    project.write({ '.env': dotenv })
    const local = await serve('start')
    expect(await (await fetch(local.url)).text()).toContain('http://localhost:4000')
  }, 400_000)

  test('the Next recipe reads .env in development, and follows .env.local', async () => {
    const { project, dotenv, serve } = createApp(modules)
    project.write({ '.env': dotenv })
    const { url } = await serve('dev')
    const { page, errors } = await openPage()
    const html = await (await page.goto(url)).text()
    expect(html).not.toContain('dev-password')
    await expectHydratedButton(page, 'http://localhost:4000')
    expect(await (await fetch(`${url}/health`)).json()).toMatchObject({ database: 'localhost' })

    project.write({ '.env.local': 'API_URL=http://localhost:5000' })
    await expectHydratedButton(page, 'http://localhost:5000')
    expect(errors).toEqual([])
    expect(filesContaining(project.path('.next/dev/static'), 'dev-password')).toEqual([])
  }, 400_000)
}
