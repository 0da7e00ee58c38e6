import { expect, test } from 'vitest'
import { CONFIG, frameworkProject, recipe } from './framework.mjs'

const page = (key) => `---\nimport config from '../app.config.md'\n---\n<h1>{config.${key}}</h1>`
const site = (config) =>
  frameworkProject({
    'astro.config.mjs': recipe('astro.config.mjs'),
    'tsconfig.json': { extends: 'astro/tsconfigs/strict', include: ['.astro/types.d.ts', 'src'] },
    'src/app.config.md': config,
    'src/pages/index.astro': page('title'),
    'src/pages/about.md': '# About us',
  })

test('Astro renders the value, keeps its own pages, and checks the type', async () => {
  const project = site(CONFIG)
  await project.passes('astro build')
  expect(project.read('dist/index.html')).toContain('<h1>Corner shop</h1>')
  expect(project.read('dist/about/index.html')).toContain('About us</h1>')

  project.write({ 'src/pages/index.astro': page('titel') })
  const output = await project.fails('mdconfig types && astro check')
  expect(output).toContain("'titel' does not exist")
  expect(output).toContain('1 error')
})

test('the one line that Astro shows of an error has the place and the fix', async () => {
  const output = await site('title: One\ntitle: Two').fails('astro build')
  expect(output).toMatch(/src\/app\.config\.md:2:1 error duplicate-key: .*hint: \w/)
})
