import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, utf16 } from '../support/project.mjs'
import { tool } from '../support/tools.mjs'

test('next build with Turbopack renders a value, warns, and fails at the line', async () => {
  const project = createProject({
    'next.config.js': `export default {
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
  const build = () =>
    project.run(process.execPath, [join(tool('next'), 'dist/bin/next'), 'build'], {
      env: { NEXT_TELEMETRY_DISABLED: '1' },
    })

  const good = await build()
  expect(good.status, good.output).toBe(0)
  expect(good.output).toContain('Turbopack')
  expect(good.output).toContain('site.config.md:2:4 warning no-space')
  expect(project.read('.next/server/app/index.html')).toContain('<h1>Corner Café</h1>')
  expect(project.read('site.config.md.d.ts')).toContain('siteName: string')

  project.write({ 'site.config.md': 'a: 1\na: 2' })
  const bad = await build()
  expect(bad.output).toContain('site.config.md:2:1 error duplicate-key')
  expect(bad.status).toBe(1)
})
