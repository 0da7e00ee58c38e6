import { join } from 'node:path'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { createProject, printed, ROOT } from '../../../test/support/project.mjs'
import { createCompiler } from '../src/node/compiler/compiler.ts'

const page = (rows, options = '') =>
  `<!-- mdconfig edition=2027 ${options} -->\n\n| Variable | Type | Default | Public |\n|-|-|-|-|\n${rows.join('\n')}\n`
const SITE = '| `SITE` | string | `shop` | yes |'
const KEY = '| `HUSH_KEY` | secret | required | |'
const SCHEMA = 'schema=./schema.js'
const zod = (schema) => ({ 'schema.js': `import { z } from 'zod'\nexport default ${schema}` })

async function compile(text, files = {}, request = {}) {
  const project = createProject({ 'env.config.md': text, ...files }, ['zod'])
  const { compiled, diagnostics } = await createCompiler({ root: project.root }).compileAsync(
    project.path('env.config.md'),
    { bundle: { runtime: 'browser', env: {} }, ...request },
  )
  const code = compiled?.module().code
  const load = () => import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)
  return { code, load, messages: diagnostics.map(({ message }) => message).join('\n') }
}

test.each([
  ['| `HUSH_KEY` | secret | | yes |', 'is a secret, so it cannot be public'],
  ['| `publicConfig` | string | | yes |', 'no key can have that name'],
  [`${KEY}\n| \`LINK\` | string | \`a/\${HUSH_KEY}\` | yes |`, 'its value contains HUSH_KEY'],
])('rejects %s on a server too', async (row, message) => {
  const { code, messages } = await compile(page([row], 'variables'), {}, { bundle: { runtime: 'server', env: {} } })
  expect(messages).toContain(message)
  expect(code).toBeUndefined()
})

test.each(['', 'export=function'])('leaves a condition on another row to the server: %s', async (options) => {
  const rows = ['| `HUSH_TLS` | boolean | `true` | |', '| `CERT` | string | required if `HUSH_TLS` | yes |']
  const { code, messages } = await compile(page(rows, options))
  expect(messages).toBe('')
  expect(code).not.toMatch(/hush/i)
})

test('a layer or an override cannot make anything public', async () => {
  const table = page(['| `HUSH_PORT` | | `2` | yes |', '| `HUSH_DATA` | string | `a` | yes |']).replace(/<.*>/, '')
  const main = page([SITE, '| `HUSH_PORT` | port | `1` | |'], 'environments=staging overrides=./local.md')
  const files = { 'env.config.staging.md': table, 'local.md': table }
  const { code, messages } = await compile(`${main}\n- HUSH_DATA: b\n`, files, {
    environment: 'staging',
    overrides: {},
  })
  expect(messages).toContain('is only a note in a layer')
  expect(code).not.toMatch(/hush/i)
})

test('a public object takes its variable from the build', async () => {
  const bundle = { runtime: 'browser', env: { THEME: '{"b":2}' } }
  const { load, code } = await compile(page(['| `THEME` | object | `{"a":1}` | yes |', KEY]), {}, { bundle })
  expect((await load()).publicConfig).toEqual({ THEME: { a: 1, b: 2 } })
  expect(code).not.toContain('process')
})

test('in development, a nested key of the server throws, and the config can be cloned', async () => {
  const rows = ['| `db.name` | string | `a` | yes |', '| `db.hush` | string | `b` | |']
  const { load, code } = await compile(page(rows).replace('Variable', 'Setting'), {}, { mode: 'development' })
  const { default: config } = await load()
  expect(() => config.db.hush).toThrow('db.hush is server-only')
  expect(config.hush).toBeUndefined()
  expect(structuredClone(config)).toEqual({ db: { name: 'a' } })
  expect(code).not.toContain('hush')
})

test('a bundler drops the public rows that are not imported', async () => {
  const { code } = await compile(page([SITE, '| `UNUSED` | string | `left behind` | yes |', KEY]))
  const project = createProject({ 'env.js': code, 'main.js': "import { SITE } from './env.js'\nconsole.log(SITE)" })
  const { outputFiles } = await build({ entryPoints: [project.path('main.js')], bundle: true, write: false })
  expect(outputFiles[0].text).toContain('shop')
  expect(outputFiles[0].text).not.toMatch(/left behind|publicConfig/)
})

test('outside the edition, the column gets a tip', async () => {
  const { messages } = await compile(page([SITE]).replace('edition=2027', 'settings'), {}, { bundle: undefined })
  expect(messages).toContain('is only a note (edition=2027 reads it)')
})

test.each([
  ['z.object({ SITE: z.string().transform((text) => new Set([text])), HUSH_KEY: z.string() })', new Set(['shop'])],
  ['z.object({ SITE: z.string().transform(async (text) => text.length), HUSH_KEY: z.string() })', 4],
  ['z.object({ HUSH_KEY: z.string().startsWith("sk_") })', 'shop'],
])('a browser gets the output of %s', async (schema, value) => {
  const { load, code, messages } = await compile(page([SITE, KEY], SCHEMA), zod(schema))
  expect(messages).toBe('')
  expect((await load()).publicConfig).toEqual({ SITE: value })
  expect(code).not.toMatch(/hush|schema/i)
})

test.each([
  ['z.object({ SITE: z.string(), HUSH_KEY: z.string().startsWith("sk_") })', '', 'rejects HUSH_KEY without'],
  ['z.object({ SITE: z.string().transform((text) => () => text) })', '', 'cannot contain'],
  ['z.object({ HUSH_KEY: z.string() }).transform((all) => ({ SITE: all.HUSH_KEY }))', '', 'from a row that is not'],
  ['z.object({ SITE: z.string() })', 'export=function', 'cannot contain the schema'],
])('a browser cannot get the output of %s %s', async (schema, options, message) => {
  const { code, messages } = await compile(page([SITE, KEY], `${SCHEMA} ${options}`), zod(schema))
  expect(messages).toContain(message)
  expect(code).toBeUndefined()
})

test("with an asynchronous schema, a browser's functions return promises", async () => {
  const files = zod('z.object({ HUSH_KEY: z.string() }).refine(async () => true)')
  const { load } = await compile(page([SITE, KEY], `${SCHEMA} export=function`), files, { mode: 'development' })
  const module = await load()
  await expect(module.publicConfig({ env: { SITE: 'given' } })).resolves.toEqual({ SITE: 'given' })
  await expect(module.default().then((config) => config.HUSH_KEY)).rejects.toThrow('server-only')
})

test("a server's function publicConfig needs no secret", async () => {
  const bundle = { runtime: 'server', env: {} }
  const module = await (await compile(page([SITE, KEY], 'export=function'), {}, { bundle })).load()
  expect(module.publicConfig({ env: {} })).toEqual({ SITE: 'shop' })
  expect(() => module.default({ env: {} })).toThrow('HUSH_KEY')
})

test('require(), a CommonJS build, explain and env know the public rows', async () => {
  const show = 'console.log(JSON.stringify(publicConfig))'
  const project = createProject({
    'package.json': { type: 'commonjs' },
    'env.config.md': page([SITE, '| `PORT` | port | `1` | |']),
    'hook.cjs': `const { publicConfig } = require('./env.config.md')\n${show}`,
    'built.mjs': `import { publicConfig } from './env.config.md.js'\n${show}`,
  })
  await project.cli('build')
  expect(printed(await project.node('built.mjs'))).toEqual({ SITE: 'shop' })
  expect(printed(await project.node('--import', 'mdconfig/register', 'hook.cjs'))).toEqual({ SITE: 'shop' })
  expect((await project.cli('explain', 'env.config.md')).stdout).toContain('public, variable SITE')
  expect((await project.cli('env', 'env.config.md')).stdout).toContain('# Public, so a browser may see it.\nSITE=')
})

test("a TypeScript build has the schema's types in PublicConfig", async () => {
  const compilerOptions = { module: 'nodenext', strict: true, skipLibCheck: true, outDir: 'out', types: [] }
  const project = createProject({
    'tsconfig.json': { compilerOptions },
    'env.config.md': page([SITE, '| `PORT` | port | `1` | |'], 'schema=./schema.ts'),
    'schema.ts': `const validate = (input: unknown) => ({ value: { SITE: (input as { SITE: string }).SITE.length } })
      export default { '~standard': { version: 1, vendor: 'test', validate } }`,
    'main.ts': `import { publicConfig } from './env.config.md.js'
      const site: number = publicConfig.SITE
      // @ts-expect-error
      console.log(JSON.stringify([site, publicConfig.PORT]))`,
  })
  await project.cli('build')
  expect(await project.node(join(ROOT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, output: '' })
  expect(printed(await project.node('out/main.js'))).toEqual([4, null])
})
