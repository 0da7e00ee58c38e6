import { pathToFileURL } from 'node:url'
import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { createProject, printed } from '../../../test/support/project.mjs'
import { parse, parseDocument } from '../src/index.ts'
import { loadConfig } from '../src/node.ts'

class Port {
  constructor(number) {
    this.number = number
  }
}
const toPort = (number) => new Port(number)
const options = { values: 'typed' }

describe.each([
  ['Zod', z.object({ server: z.object({ port: z.number().transform(toPort), hosts: z.array(z.string()) }) })],
  [
    'Valibot',
    v.object({ server: v.object({ port: v.pipe(v.number(), v.transform(toPort)), hosts: v.array(v.string()) }) }),
  ],
  ['ArkType', type({ server: { port: type('number').pipe(toPort), hosts: 'string[]' } })],
])('%s', (_, schema) => {
  const places = (source) =>
    parseDocument(source, { ...options, schema }).diagnostics.map(
      ({ code, line, column }) => `${code} ${line}:${column}`,
    )

  test("gives the schema's output, class instances included", () => {
    expect(parse('## server\n- port: 80\n- hosts\n  - a', { ...options, schema })).toStrictEqual({
      server: { port: new Port(80), hosts: ['a'] },
    })
  })

  test('reports each issue at its value', () => {
    expect(places('## server\n- port: http\n- hosts\n  - a\n  - 5')).toEqual(['schema 2:9', 'schema 5:5'])
  })

  test('reports a missing key at its section', () => {
    expect(places('\n## server\n- port: 80')).toEqual(['schema 2:4'])
  })
})

test('an async schema, or no schema at all, is a clear error', () => {
  expect(() => parse('a: 1', { schema: z.any().refine(async () => true) })).toThrow(/bad-schema: .*asynchronous/)
  expect(() => parse('a: 1', { schema: {} })).toThrow(/bad-schema: .*not a Standard Schema/)
})

test('a string where a number is wanted gets the hint about values=typed', () => {
  expect(() => parse('a: 1', { schema: z.object({ a: z.number() }) })).toThrow(/values=typed/)
  expect(() => parse('a: 4.90', { values: 'typed', schema: z.object({ a: z.number() }) })).toThrow(/spare zeros/)
})

test('loadConfig takes a path or URL, the options of the project, and a schema', () => {
  const project = createProject({ 'package.json': { mdconfig: options }, 'a.md': 'port:80', 'bad.md': 'a: 1\na: 2' })
  const warnings = []
  expect(loadConfig(project.path('a.md'), { onWarning: ({ code }) => warnings.push(code) })).toEqual({ port: 80 })
  expect(warnings).toEqual(['no-space'])
  const schema = z.object({ port: z.number().transform(toPort) })
  expect(loadConfig(pathToFileURL(project.path('a.md')), { schema })).toStrictEqual({ port: new Port(80) })
  expect(() => loadConfig(project.path('bad.md'))).toThrow('bad.md:2:1 error duplicate-key')
  expect(() => loadConfig(project.path('missing.md'))).toThrow(/ENOENT/)
})

describe('a schema that the file names', () => {
  const config = '<!-- mdconfig schema=./app.schema.ts -->\nport: 80'
  const projectOf = (schema) => createProject({ 'app.config.md': config, 'app.schema.ts': schema }, ['zod'])

  test('is run by check and by print --schema, and by nothing else', async () => {
    const project = projectOf(`import { writeFileSync } from 'node:fs'
      import { z } from 'zod'
      writeFileSync(new URL('ran', import.meta.url), '')
      export default z.object({ port: z.coerce.number().max(100) })`)
    expect(parse(config)).toEqual({ port: '80' })
    expect(loadConfig(project.path('app.config.md'))).toEqual({ port: '80' })
    expect(printed(await project.cli('print', 'app.config.md'))).toEqual({ port: '80' })
    expect(project.has('ran')).toBe(false)
    expect(printed(await project.cli('print', 'app.config.md', '--schema'))).toEqual({ port: 80 })
    expect(project.has('ran')).toBe(true)
    project.write({ 'app.config.md': `${config}0` })
    expect((await project.cli('check')).stdout).toContain('app.config.md:2:7 error schema: port')
  })

  test.each([
    ['export const schema = 1', 'does not export a Standard Schema as its default export'],
    ['throw new Error("no database")', 'failed to load: no database'],
    ['export default {{', 'failed to load'],
  ])('that holds %j is an error at the comment', async (schema, message) => {
    const { status, stdout } = await projectOf(schema).cli('check')
    expect(stdout).toContain(`app.config.md:1:15 error bad-schema: the schema ./app.schema.ts ${message}`)
    expect(status).toBe(1)
  })

  test.each(['zod', '/etc/schema.js', 'https://a.example/s.js'])('cannot be %s', (path) => {
    expect(() => parse(`<!-- mdconfig schema=${path} -->`)).toThrow(/bad-option: .*not a relative path/)
  })

  test('has its dates, URLs, maps, sets, patterns and big integers inlined', async () => {
    const project = projectOf(`import { z } from 'zod'
      export default z.object({ port: z.string() }).transform(({ port }) => ({
        at: new Date(0), url: new URL('http://a.example:1' + port), map: new Map([[port, new Set([BigInt(port)])]]), pattern: /a/g,
      }))`).write({
      'main.js':
        "import config from './app.config.md'\nconsole.log(config.at, config.url.port, config.map, config.pattern)",
      'build.js': `import { build } from 'vite'
        import mdconfig from 'mdconfig/vite'
        await build({ plugins: [mdconfig()], build: { lib: { entry: 'main.js', formats: ['es'], fileName: 'main' } } })`,
    })
    await project.link('vite').node('build.js')
    expect((await project.node('dist/main.js')).stdout).toBe(
      "1970-01-01T00:00:00.000Z 180 Map(1) { '80' => Set(1) { 80n } } /a/g\n",
    )
    expect(project.read('dist/main.js')).not.toMatch(/zod|~standard/i)
  })
})
