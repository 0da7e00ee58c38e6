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
  ['throw new Error("no database")', 'hint: fix that module\n'],
  ["import '@/alias'", 'hint: install it or fix its path'],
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

describe('import.meta', () => {
  test('is a whole object', async () => {
    const project = projectOf(`const { url, dirname } = import.meta
      ${giving('[url === import.meta.resolve("./app.schema.ts"), dirname, import.meta.filename]')}`)
    expect(printed(await print(project))).toEqual([true, project.root, project.path('app.schema.ts')])
  })

  test.each([
    giving('import.meta.env.DB_PASSWORD'),
    `const value = import.meta.env?.DB_PASSWORD\n${giving('value')}`,
    `const { env: { DB_PASSWORD } } = import.meta\n${giving('DB_PASSWORD')}`,
    `const meta = import.meta as any\n${giving('meta["env"].DB_PASSWORD')}`,
  ])('has no env for a browser bundle in %j', async (schema) => {
    const build = `import { build } from 'vite'
      import mdconfig from 'mdconfig/vite'
      await build({ plugins: [mdconfig()], build: { lib: { entry: 'app.config.md', formats: ['es'], fileName: 'app' } } })`
    const project = projectOf(schema, { 'build.js': build }, ['vite'])
    const { output } = await project.run(process.execPath, ['build.js'], { env: { DB_PASSWORD: 'hunter2' } })
    expect(output).toContain('app.schema.ts:1 reads import.meta.env')
    expect(output).not.toContain('hunter2')
    expect(project.has('dist/app.js')).toBe(false)
  })
})

describe('a named import', () => {
  const files = {
    'limits.ts': "import './app.schema.ts'\nexport const max = 1\nexport type Port = number",
    'barrel.ts':
      "import { Port } from './limits.ts'\nexport { Port }\nexport { Port as P, max, mxa } from './limits.ts'",
  }

  test.each([
    ['{ mxa as value }', './limits.ts', 'mxa'],
    ['{ mxa as value }', './barrel.ts', 'mxa'],
    ['{ mxa as value }', 'node:path', 'mxa'],
    ['value', './limits.ts', 'default'],
  ])('is refused if missing: %s from %s', async (clause, from, name) => {
    const { status, stdout } = await projectOf(`import ${clause} from '${from}'\n${giving('value')}`, files).cli(
      'check',
    )
    expect(stdout).toContain(`app.schema.ts:1 imports "${name}", which ${from} does not export`)
    expect(status).toBe(1)
  })

  test('may be a type', async () => {
    const project = projectOf(`import { max, Port } from './barrel.ts'\n${giving('max as Port')}`, files)
    expect(printed(await print(project))).toBe(1)
  })
})

test('import and require each get their own condition', async () => {
  const both = { import: './new.mjs', require: './old.cjs' }
  const twins = (folder) => ({
    [`${folder}new.mjs`]: 'export default "import"',
    [`${folder}old.cjs`]: 'module.exports = "require"',
  })
  const project = projectOf(
    `import dual from 'dual'\nimport own from '#own'\n${giving('[dual, own, require("dual"), require("#own")]')}`,
    {
      'package.json': { type: 'module', imports: { '#own': both } },
      'node_modules/dual/package.json': { exports: both },
      ...twins(''),
      ...twins('node_modules/dual/'),
    },
  )
  expect(printed(await print(project))).toEqual(['import', 'import', 'require', 'require'])
})

test('a word in a comment does not make CommonJS strict', async () => {
  const project = projectOf(`import old from './old.cjs'\n${giving('old')}`, {
    'old.cjs': '// We export this.\nloose = 010\nmodule.exports = loose\nreturn',
  })
  expect(printed(await print(project))).toBe(8)
})

test("tsconfig's paths apply, also from a referenced one", async () => {
  const project = projectOf(`import { max } from '@/limits'\n${giving('max')}`, {
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
    'src/limits.ts': 'export const max: number = 3',
  })
  expect(printed(await print(project))).toBe(3)
})

test("an optional file that is absent does not break Vite's dev server, and adding it counts", async () => {
  const script = `import { writeFileSync } from 'node:fs'
    import { setTimeout } from 'node:timers/promises'
    import { createServer } from 'vite'
    import mdconfig from 'mdconfig/vite'
    const server = await createServer({ logLevel: 'silent', plugins: [mdconfig()], server: { middlewareMode: true, ws: false } })
    const has = async (word) => (await server.transformRequest('/app.config.md')).code.includes(word)
    const seen = [await has('lacking')]
    for (let tries = 0; tries < 40 && !(await has('present')); tries++) {
      writeFileSync('absent.json', '"present"')
      await setTimeout(200)
    }
    console.log(JSON.stringify([...seen, await has('present')]))
    process.exit()`
  const schema = `let word = 'lacking'\ntry { word = require('./absent.json') } catch {}\n${giving('{ word }')}`
  expect(printed(await projectOf(schema, { 'script.js': script }, ['vite']).node('script.js'))).toEqual([true, true])
})

test.each([
  ['export default { validate() {} }', 'hint: upgrade its library; Standard Schema needs at least Joi 18'],
  ['export const schema = 1', 'hint: end it with "export default schema"'],
])('the hint fits the export of %j', async (schema, hint) => {
  expect((await print(projectOf(schema))).stderr).toContain(hint)
})
