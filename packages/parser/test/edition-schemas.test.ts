import { join } from 'node:path'
import { type } from 'arktype'
import ts from 'typescript-5'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { createProject, printed, ROOT } from '../../../test/support/project.mjs'
import { parse } from '../src/index.ts'
import { loadConfig } from '../src/node.ts'

const TABLE = `
| Setting | Type | Default | Description |
| --- | --- | --- | --- |
| port | port | 80 | Where to listen. |
| region | string | \`eu-1\` | Where to run. |
| db.pool | integer | 4 | |
| spare | string | | |
`
const VARIABLES = `
| Setting | Variable | Type | Default |
| --- | --- | --- | --- |
| token | TEST_TOKEN | secret | \`dev-key\` |
`
const VALUE = { port: 80, region: ['eu', '1'], db: { pool: 4 } }
const split = (text) => text.split('-')
const REGION = "z.object({ region: z.string().transform((text) => text.split('-')) })"
const schemaFile = (code) => `import { z } from 'zod'\nexport default ${code}`
const page = (options, body = TABLE) => `<!-- mdconfig edition=2027 ${options} -->\n${body}`
const SCHEMAS = {
  'sync.js': schemaFile(REGION),
  'async.js': schemaFile(`${REGION}.refine(async () => true)`),
  'rich.js': schemaFile(`${REGION}.transform((value) => ({ ...value, run() {} }))`),
}

test.each([
  ['Zod', z.object({ region: z.string().transform(split) })],
  ['Valibot', v.object({ region: v.pipe(v.string(), v.transform(split)) })],
  ['ArkType', type({ '+': 'delete', region: type('string').pipe(split) })],
])('a schema of %s keeps the settings that it leaves out, and no other key', (_, schema) => {
  const source = `${TABLE}\n- extra: 1`
  expect(JSON.stringify(parse(source, { edition: 2027, schema }))).toBe(JSON.stringify(VALUE))
  expect(loadConfig(createProject({ 'a.md': source }).path('a.md'), { edition: 2027, schema })).toEqual(VALUE)
  expect(parse(source, { settings: true, schema })).toEqual({ region: VALUE.region })
})

test('a class instance gets the settings too, and a list or a single value does not', () => {
  class App {}
  const through = (transform) => parse(TABLE, { edition: 2027, schema: z.any().transform(transform) })
  expect(through(() => new App())).toStrictEqual(Object.assign(new App(), VALUE, { region: 'eu-1' }))
  expect(through(({ port }) => [port])).toStrictEqual([80])
  expect(through(({ port }) => port)).toBe(80)
})

test('modules keep the settings, under the Node hook and in a bundle', async () => {
  const pages = {
    inlined: page('schema=./sync.js'),
    inlinedAsync: page('schema=./async.js'),
    rich: page('schema=./rich.js', `${TABLE}\n- extra: 1`),
    loaded: page('schema=./sync.js', TABLE + VARIABLES),
    loadedAsync: page('schema=./async.js', TABLE + VARIABLES),
    overridden: page('schema=./sync.js overrides=./local.json'),
    overriddenAsync: page('schema=./async.js overrides=./local.json'),
  }
  const names = Object.keys(pages)
  const project = createProject(
    {
      ...SCHEMAS,
      ...Object.fromEntries(names.map((name) => [`${name}.config.md`, pages[name]])),
      'function.config.md': page('schema=./async.js export=function', TABLE + VARIABLES),
      'build.js': `import { build } from 'esbuild'
        import mdconfig from 'mdconfig/esbuild'
        const options = { bundle: true, platform: 'node', format: 'esm', outfile: 'out.js', logLevel: 'silent' }
        const { warnings } = await build({ ...options, entryPoints: ['main.js'], plugins: [mdconfig({ dts: false })] })
        for (const { text } of warnings) console.log(text)`,
      'local.json': { port: 81, spare: 'set' },
      'main.js': `${names.map((name) => `import * as ${name} from './${name}.config.md'`).join('\n')}
        import load from './function.config.md'
        const modules = [${names}].map((module) => [module.default, module.port, 'spare' in module])
        const called = await load({ env: { TEST_TOKEN: 'hunter2' } })
        console.log(JSON.stringify([modules, called, called.token]))`,
    },
    ['zod', 'esbuild'],
  )
  const withToken = { ...VALUE, token: '[secret]' }
  const overridden = { ...VALUE, port: 81, spare: 'set' }
  const values = [VALUE, VALUE, VALUE, withToken, withToken, overridden, overridden]
  const expected = [values.map((value) => [value, value.port, true]), withToken, 'hunter2']
  expect(printed(await project.node('--import', 'mdconfig/register', 'main.js'))).toEqual(expected)

  const built = await project.node('build.js')
  expect(built.status, built.output).toBe(0)
  // Only the key that is not a setting is reported as dropped.
  expect(built.output).toMatch(/extra/)
  expect(built.output).not.toMatch(/\b(?:port|pool|db)\b/)
  expect(printed(await project.node('out.js'))).toEqual(expected)
  expect(printed(await project.cli('print', '--schema', 'loaded.config.md'))).toEqual({ ...VALUE, token: 'dev-key' })
})

/** Returns the documentation that TypeScript has for some keys of the declaration's default export. */
function hoverTextsOf(project, keys) {
  const path = project.path('a.config.md.d.ts')
  const program = ts.createProgram([path], { strict: true, module: ts.ModuleKind.Preserve, types: [] })
  const checker = program.getTypeChecker()
  const module = checker.getSymbolAtLocation(program.getSourceFile(path))
  const config = checker.getDeclaredTypeOfSymbol(checker.tryGetMemberInModuleExports('Config', module))
  return keys.map((key) => ts.displayPartsToString(config.getProperty(key).getDocumentationComment(checker)))
}

test.each(['typescript', 'typescript-5'])('%s sees the types of the table and of the schema', async (name) => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'preserve',
    target: 'es2022',
    types: [],
    skipLibCheck: true,
  }
  const project = createProject(
    {
      'tsconfig.json': { compilerOptions },
      'schema.ts': schemaFile(REGION),
      'loose.ts': schemaFile(`${REGION}.loose()`),
      'a.config.md': page('schema=./schema.ts', `${TABLE}\n- extra: 1`),
      'b.config.md': page('schema=./loose.ts export=function'),
      'good.ts': `import config, { port, region, spare } from './a.config.md'
        import load from './b.config.md'
        export const numbers: number[] = [port, config.port, config.db.pool, load().port]
        export const lists: string[][] = [region, config.region, load().region]
        export const optional: string | undefined = spare`,
      'bad.ts': `import config, { port } from './a.config.md'
        export const a: string = port
        export const b: string = config.region
        export const c: string = config.spare
        export const d = config.extra`,
    },
    ['zod'],
  )
  expect((await project.cli('types')).status).toBe(0)
  expect(hoverTextsOf(project, ['port', 'region'])).toEqual([
    expect.stringContaining('Where to listen.'),
    expect.stringContaining('Where to run.'),
  ])
  const { stdout } = await project.node(join(ROOT, 'node_modules', name, 'bin/tsc'))
  expect(stdout.match(/^\S+\(\d+/gm), stdout).toEqual(['bad.ts(2', 'bad.ts(3', 'bad.ts(4', 'bad.ts(5'])
})
