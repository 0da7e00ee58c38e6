import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject } from '../support/project.mjs'
import { tool } from '../support/tools.mjs'

const NEXT = join(tool('next'), 'dist/bin/next')
const MARKER = 'marker-secret-of-the-build'
const ADDRESS = /http:\/\/127\.0\.0\.1:\d+/

/** The files under a folder that hold the text. */
function filesWith(folder, text) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name))
    .filter((path) => readFileSync(path).includes(text))
}

test('Next with Turbopack builds each environment, and leaves secrets to the running server', async () => {
  const project = createProject({
    'next.config.js': `export default {
      experimental: { agentUpgrade: false, turbopackFileSystemCacheForBuild: true },
      turbopack: { root: '/', rules: { '*.config.md': { loaders: ['mdconfig/loader'], as: '*.js' } } },
    }`,
    'jsconfig.json': {},
    'site.config.md': '<!-- mdconfig environments=staging,production variables public=API -->\nname: x\napi: ${API}',
    'site.config.staging.md': 'name: on-staging',
    'site.config.production.md': 'name: on-production',
    'server.config.md': '<!-- mdconfig variables -->\npassword: ${PASSWORD}',
    'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>',
    'app/page.js':
      "'use client'\nimport site from '../site.config.md'\nexport default () => <h1>{site.name + ' ' + site.api}</h1>",
    'app/secret/route.js': `import server from '../../server.config.md'
      export const dynamic = 'force-dynamic'
      export const GET = () => new Response(server.password)`,
    'app/edge/route.js': `import server from '../../server.config.md'
      export const runtime = 'edge'
      export const GET = () => new Response(server.password)`,
    'middleware.js': `import server from './server.config.md'
      export const config = { matcher: '/middleware' }
      export default () => new Response(server.password)`,
  })
  for (const name of ['next', 'react', 'react-dom']) project.link(name, tool(name))
  const next = (env, ...args) => [process.execPath, [NEXT, ...args], { env: { NEXT_TELEMETRY_DISABLED: '1', ...env } }]
  const build = async (env) => {
    const { status, output } = await project.run(...next(env, 'build'))
    expect(status, output).toBe(0)
    return project.read('.next/server/app/index.html')
  }

  expect(await build({ MDCONFIG_DEFER: '1', API: 'one' })).toContain('<h1>on-production one</h1>')
  const server = project.start(...next({ PASSWORD: 'at-run-time' }, 'start', '--hostname', '127.0.0.1', '--port', '0'))
  await server.sees('Ready')
  for (const path of ['secret', 'edge', 'middleware'])
    expect(await (await fetch(`${ADDRESS.exec(server.output)[0]}/${path}`)).text(), path).toBe('at-run-time')
  await server.stop()

  // The cache is warm from here on, and each build changes one thing that the page depends on.
  const staging = { MDCONFIG_ENV: 'staging', PASSWORD: MARKER }
  expect(await build({ ...staging, API: 'one' })).toContain('<h1>on-staging one</h1>')
  expect(await build({ ...staging, API: 'two' })).toContain('<h1>on-staging two</h1>')
  expect(filesWith(project.path('.next/static'), 'on-production')).toEqual([])
  expect(filesWith(project.path('.next'), MARKER)).toEqual([])

  project.write({
    'app/page.js': "'use client'\nimport server from '../server.config.md'\nexport default () => server.password",
  })
  const { status, output } = await project.run(...next({ ...staging, API: 'two' }, 'build'))
  expect(output).toContain('server.config.md:2:11 error secret-in-browser')
  expect(output).not.toContain(MARKER)
  expect(status).toBe(1)
}, 300_000)

test('Turbopack keeps a secret without a variable out of the browser over a warm cache', async () => {
  const page = "import config from '../app.config.md'\nexport default () => config.db.password.length"
  const project = createProject({
    'next.config.js': `export default {
      experimental: { agentUpgrade: false, turbopackFileSystemCacheForBuild: true },
      turbopack: { root: '/', rules: { '*.config.md': { loaders: ['mdconfig/loader'], as: '*.js' } } },
    }`,
    'jsconfig.json': {},
    'app.config.md':
      '<!-- mdconfig settings=only -->\n\n| Key | Type | Default |\n| - | - | - |\n| db.password | secret | hunter2 |',
    'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>',
    'app/page.js': page,
  })
  for (const name of ['next', 'react', 'react-dom']) project.link(name, tool(name))
  const build = () => project.run(process.execPath, [NEXT, 'build'], { env: { NEXT_TELEMETRY_DISABLED: '1' } })
  const server = await build()
  expect(server.status, server.output).toBe(0)
  project.write({ 'app/page.js': `'use client'\n${page}` })
  expect((await build()).output).toContain('error secret-in-browser')
}, 300_000)
