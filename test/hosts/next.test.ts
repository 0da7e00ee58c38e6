import { expect, test } from 'vitest'
import { createProject, filesContaining, utf16 } from '../support/project.mjs'
import { tool } from '../support/tools.mjs'

const env = { NEXT_TELEMETRY_DISABLED: '1' }

function nextProject() {
  const project = createProject({
    'next.config.js': `export default {
      // Or Next asks the network for advisories.
      experimental: { agentUpgrade: false },
      turbopack: {
        // The packages are links to the checkout, and Turbopack reads nothing above its root.
        root: '/',
        rules: { '*.config.md': { loaders: [{ loader: 'mdconfig/loader', options: { keys: 'camel' } }], as: '*.js' } },
      },
    }`,
    'jsconfig.json': {},
    'site.config.md': utf16('Site Name: Corner Café\nodd:1'),
    'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>',
    'app/page.js': "import site from '../site.config.md'\nexport default () => <h1>{site.siteName}</h1>",
  })
  for (const name of ['next', 'react', 'react-dom']) project.link(name, tool(name))
  return project
}

test('next build with Turbopack renders a value, warns, restores a declaration, and fails at the line', async () => {
  const project = nextProject()
  const build = () => project.run(process.execPath, [tool('next/dist/bin/next'), 'build'], { env })

  const good = await build()
  expect(good.status, good.output).toBe(0)
  expect(good.output).toContain('Turbopack')
  expect(good.output).toContain('site.config.md:2:4 warning no-space')
  expect(project.read('.next/server/app/index.html')).toContain('<h1>Corner Café</h1>')
  expect(project.read('site.config.md.d.ts')).toContain('siteName: string')

  project.remove('site.config.md.d.ts')
  expect(project.has('.next/cache/turbopack')).toBe(true)
  expect((await build()).status).toBe(0)
  expect(project.read('site.config.md.d.ts')).toContain('siteName: string')

  project.write({ 'site.config.md': 'a: 1\na: 2' })
  const bad = await build()
  expect(bad.output).toContain('site.config.md:2:1 error duplicate-key')
  expect(bad.status).toBe(1)
})

test('next dev follows a config and its layer, and recovers from an error', async () => {
  const project = nextProject()
  const args = [tool('next/dist/bin/next'), 'dev', '--hostname', '127.0.0.1', '--port', '0']
  const server = project.start(process.execPath, args, { env })
  await server.sees('Ready')
  const [url] = server.output.match(/http:\/\/127\.0\.0\.1:\d+/)
  const shows = (text) => expect.poll(async () => (await fetch(url)).text(), { timeout: 60_000 }).toContain(text)
  await shows('<h1>Corner Café</h1>')

  await project.save({ 'site.config.md': 'a: 1\na: 2' })
  await shows('site.config.md:2:1 error duplicate-key')
  await project.save({
    'site.config.development.md': '',
    'site.config.md': '<!-- mdconfig environments=development -->\nSite Name: Fixed\nmotto: new',
  })
  await shows('<h1>Fixed</h1>')
  expect(project.read('site.config.md.d.ts')).toContain('motto: string')
  await project.save({ 'site.config.development.md': 'Site Name: Layered' })
  await shows('<h1>Layered</h1>')
})

test('next dev gives the browser the current public values of its .env files, and the shell still wins', async () => {
  const project = nextProject().write({
    'site.config.md': '<!-- mdconfig variables public=API,FIXED -->\napi: ${API:-unset}\nfixed: ${FIXED}',
    'app/page.js': "'use client'\nimport site from '../site.config.md'\nexport default () => site.api + site.fixed",
    '.env.local': 'API=api-first\nFIXED=fixed-by-file\nPASSWORD=hunter2',
  })
  const args = [tool('next/dist/bin/next'), 'dev', '--hostname', '127.0.0.1', '--port', '0']
  const server = project.start(process.execPath, args, { env: { ...env, FIXED: 'fixed-by-shell' } })
  await server.sees('Ready')
  const [url] = server.output.match(/http:\/\/127\.0\.0\.1:\d+/)
  const read = async (path) => (await fetch(url + path)).text()

  async function browserValues() {
    const paths = new Set((await read('/')).match(/\/_next\/static\/[^"\\]+\.js/g))
    const scripts = await Promise.all(Array.from(paths, read))
    return [...new Set(scripts.join('').match(/\bapi-(?:first|second|third)|fixed-by-\w+|hunter2/g))].sort()
  }
  const shows = (...values) => expect.poll(browserValues, { timeout: 60_000 }).toEqual(values)
  await shows('api-first', 'fixed-by-shell')

  await project.save({ '.env.local': 'API=api-second\nFIXED=fixed-by-edit\nPASSWORD=hunter2' })
  await shows('api-second', 'fixed-by-shell')
  project.remove('.env.local')
  await shows('fixed-by-shell')
  await project.save({ '.env.development': 'PART=third\nAPI=api-$PART\nPASSWORD=hunter2' })
  await shows('api-third', 'fixed-by-shell')

  await server.stop()
  expect(filesContaining(project.path('.next'), 'hunter2')).toEqual([])
  expect(project.read('node_modules/.cache/mdconfig/next-dev.json')).not.toMatch(/api-|fixed-by|hunter2/)
})
