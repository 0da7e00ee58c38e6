import { expect, test } from 'vitest'
import { CONFIG, frameworkProject, recipe } from './framework.mjs'

test('VitePress renders the value, and makes no page of the config', async () => {
  const project = frameworkProject({
    '.vitepress/config.mjs': recipe('.vitepress/config.mjs'),
    'app.config.md': CONFIG,
    'index.md': "<script setup>\nimport config from './app.config.md'\n</script>\n\nWelcome to {{ config.title }}",
  })
  await project.passes('vitepress build')
  expect(project.read('.vitepress/dist/index.html')).toContain('Welcome to Corner shop')
  expect(project.has('.vitepress/dist/app.config.html')).toBe(false)
})
