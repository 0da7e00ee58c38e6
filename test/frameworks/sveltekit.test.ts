import { expect, test } from 'vitest'
import { CONFIG, frameworkProject } from './framework.mjs'

const page = (key) => `<script lang="ts">import config from '../app.config.md'</script><h1>{config.${key}}</h1>`
const FIRST = `
import adapter from '@sveltejs/adapter-node'
import { sveltekit } from '@sveltejs/kit/vite'
import mdconfig from 'mdconfig/vite'
import { mdsvex } from 'mdsvex'

export default {
  plugins: [
    mdconfig(),
    sveltekit({ adapter: adapter(), extensions: ['.svelte', '.md'], preprocess: mdsvex({ extensions: ['.md'] }) }),
  ],
}
`
const LAST = FIRST.replace(/mdconfig\(\),(.*)\]/s, '$1 mdconfig()]')

test.each([
  ['first', FIRST],
  ['last', LAST],
])('SvelteKit with mdsvex keeps its pages and leaves configs alone, with our plugin %s', async (_, config) => {
  expect(LAST).not.toBe(FIRST)
  const project = frameworkProject({
    'vite.config.js': config,
    'tsconfig.json': { extends: '$app/tsconfig', include: ['src'] },
    'src/app.html': '<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>',
    'src/app.config.md': CONFIG,
    'src/routes/+page.svelte': page('title'),
    'src/routes/about/+page.md': '# About us',
  })
  await project.passes('vite build')
  const get = await project.serve('build/index.js')
  expect(await get('/')).toContain('<h1>Corner shop</h1>')
  expect(await get('/about')).toContain('<h1>About us</h1>')

  project.write({ 'src/routes/+page.svelte': page('titel') })
  const output = await project.fails('svelte-kit sync && mdconfig types && svelte-check')
  expect(output).toContain("'titel' does not exist")
  expect(output).toMatch(/\b1 error/i)
})
