import { expect, test } from 'vitest'
import { ENV } from './framework.mjs'
import { expectDevelopment, expectProduction, expectTypeCheck, freshClone } from './server-recipe.mjs'

test('development runs the source with .env, and restarts after an edit of the table', async () => {
  const project = freshClone('node')
  const { running } = await expectDevelopment(project)
  expect(project.has('dist')).toBe(false)

  project.start('npx', ['--no-install', 'mdconfig', 'build', '--watch'], { env: ENV })
  const row = '| `API_KEY` | secret | required | A new row. |\n'
  await project.save({ 'src/env.config.md': project.read('src/env.config.md') + row })
  await running.sees('API_KEY')
})

test('a unit test sets a variable', async () => {
  expect(await freshClone('node').passes('npm test')).toMatch(/\bpass 1\b/)
})

test('a fresh clone is checked and built without the secret, which each start then requires', async () => {
  const project = freshClone('node')
  await expectTypeCheck(project)
  await expectProduction(project)
})
