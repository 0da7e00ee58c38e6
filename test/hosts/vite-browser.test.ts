import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { createProject, ROOT } from '../support/project.mjs'
import { launchChromium, tool } from '../support/tools.mjs'

const browser = await launchChromium()
afterAll(() => browser.close())

describe.each([
  ['Vite 8', join(ROOT, 'node_modules/vite')],
  ['Vite 7', tool('vite-7')],
])('%s', (_, vite) => {
  async function open(files) {
    const project = createProject({
      'vite.config.js': "import mdconfig from 'mdconfig/vite'\nexport default { plugins: [mdconfig()] }",
      'index.html': '<h1></h1><script type="module" src="/main.js"></script>',
      ...files,
    })
    const server = project.start(process.execPath, [join(vite, 'bin/vite.js'), '--host', '127.0.0.1', '--port', '0'])
    await server.sees('Local:')
    const page = await browser.newPage()
    await page.goto(/http:\S+/.exec(server.output)[0])
    return { project, page, heading: () => page.textContent('h1') }
  }

  test('an edit updates the page without a reload, and a bad edit shows the overlay', async () => {
    const { project, page, heading } = await open({
      'app.config.md': 'title: One',
      'main.js': `import config from './app.config.md'
        const show = ({ title }) => { document.querySelector('h1').textContent = title }
        show(config)
        import.meta.hot.accept('./app.config.md', (next) => next && show(next.default))`,
    })
    await expect.poll(heading).toBe('One')
    await page.evaluate(() => Object.assign(window, { wasNotReloaded: true }))

    await project.save({ 'app.config.md': 'title: Two' })
    await expect.poll(heading).toBe('Two')
    expect(await page.evaluate(() => window.wasNotReloaded)).toBe(true)

    await project.save({ 'app.config.md': 'title: Two\ntitle: Three' })
    const overlay = page.locator('vite-error-overlay')
    expect(await overlay.locator('.message-body').textContent()).toContain('app.config.md:2:1 error duplicate-key')
    expect(await overlay.locator('.frame').textContent()).toContain('2 | title: Three')

    await project.save({ 'app.config.md': 'title: Three' })
    await expect.poll(heading).toBe('Three')
    await expect.poll(() => overlay.count()).toBe(0)
  })

  test('an edit of a layer or a base updates hot, and one of .env arrives', async () => {
    const { project, page, heading } = await open({
      '.env': 'API_URL=one',
      'base.config.md': 'region: north',
      'app.config.md': `<!-- mdconfig extends=./base.config.md environments=development variables public=API_URL -->
        \n- host: none\n- api: \${API_URL}`,
      'app.config.development.md': 'host: dev',
      'main.js': `import config from './app.config.md'
        const show = (values) => { document.querySelector('h1').textContent = Object.values(values).join(' ') }
        show(config)
        import.meta.hot.accept('./app.config.md', (next) => next && show(next.default))`,
    })
    await expect.poll(heading).toBe('north dev one')
    await page.evaluate(() => Object.assign(window, { wasNotReloaded: true }))

    await project.save({ 'app.config.development.md': 'host: edited' })
    await expect.poll(heading).toBe('north edited one')
    await project.save({ 'base.config.md': 'region: south' })
    await expect.poll(heading).toBe('south edited one')
    expect(await page.evaluate(() => window.wasNotReloaded)).toBe(true)

    await project.save({ '.env': 'API_URL=two' })
    await expect.poll(heading).toBe('south edited two')
  })

  test('a worker and a dependency import configs, and a change of package.json arrives', async () => {
    const { project, heading } = await open({
      'node_modules/theme/package.json': { name: 'theme', type: 'module', exports: './index.js' },
      'node_modules/theme/index.js': "export { colour } from './theme.config.md'",
      'node_modules/theme/theme.config.md': 'colour: teal',
      'app.config.md': 'size: 1',
      'worker.js': "import { size } from './app.config.md'\npostMessage(size)",
      'main.js': `import { colour } from 'theme'
        new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }).onmessage = ({ data }) => {
          document.querySelector('h1').textContent = JSON.stringify([colour, data])
        }`,
    })
    await expect.poll(heading).toBe('["teal","1"]')
    await project.save({ 'package.json': { type: 'module', mdconfig: { values: 'typed' } } })
    await expect.poll(heading).toBe('["teal",1]')
  })
})
