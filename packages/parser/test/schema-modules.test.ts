import { describe, expect, test } from 'vitest'
import { createProject, printed } from '../../../test/support/project.mjs'

const CONFIG = '<!-- mdconfig schema=./app.schema.ts -->\nport: 80'
/** A schema whose output is the expression. */
const giving = (expression) =>
  `export default { '~standard': { version: 1, vendor: 'test', validate: () => ({ value: ${expression} }) } }`
const projectOf = (schema, files, packages) =>
  createProject({ 'app.config.md': CONFIG, 'app.schema.ts': schema, ...files }, packages)
const print = (project) => project.cli('print', 'app.config.md', '--schema')

test('a default import of a built-in, CommonJS or JSON is the whole module', async () => {
  const project = projectOf(
    `import path from 'node:path'
    import old from './old.cjs'
    import installed from 'installed'
    import data from './data.json' with { type: 'json' }
    ${giving('[path.basename("a/b"), old(), installed.n, data]')}`,
    {
      'old.cjs': 'module.exports = () => require("./data.json").a',
      'data.json': { a: 1 },
      'node_modules/installed/index.js': 'exports.n = 2',
    },
  )
  expect(printed(await print(project))).toEqual(['b', 1, 2, { a: 1 }])
})

test('each module gets the packages of its own folder', async () => {
  const project = projectOf(`import own from 'which'\nimport other from './lib/index.js'\n${giving('[own, other]')}`, {
    'node_modules/which/index.js': 'module.exports = "outer"',
    'lib/node_modules/which/index.js': 'module.exports = "inner"',
    'lib/index.js': "export { default } from 'which'",
  })
  expect(printed(await print(project))).toEqual(['outer', 'inner'])
})

describe('a schema that imports a config', () => {
  const schema = `import base, { host } from './base.config.md'\n${giving('[base, host]')}`

  test('gets its value', async () => {
    expect(printed(await print(projectOf(schema, { 'base.config.md': 'host: a' })))).toEqual([{ host: 'a' }, 'a'])
  })

  test.each([
    ['a: 1\na: 2', 'base.config.md:2:1 error duplicate-key'],
    [CONFIG, 'which needs this schema first'],
  ])('fails with the cause for %j', async (base, message) => {
    expect((await print(projectOf(schema, { 'base.config.md': base }))).stderr).toContain(message)
  })
})

test.each([
  ['await 1', 'hint: remove the top-level await'],
  ['throw new Error("no database")', 'hint: mend that module\n'],
  ["import '@/alias'", 'hint: install it or mend its path'],
  ['export default {{', 'app.schema.ts:1: '],
])('the hint fits the failure of %j', async (schema, message) => {
  expect((await print(projectOf(schema))).stderr).toContain(message)
})

test('the commands await Yup, and report its issues at the value', async () => {
  const project = projectOf(
    "import { number, object } from 'yup'\nexport default object({ port: number().max(100) })",
    {},
    ['yup'],
  )
  expect(printed(await print(project))).toEqual({ port: 80 })
  expect((await project.cli('types')).status).toBe(0)
  project.write({ 'app.config.md': `${CONFIG}0` })
  expect((await project.cli('check')).stdout).toContain('app.config.md:2:7 error schema: port')
})
