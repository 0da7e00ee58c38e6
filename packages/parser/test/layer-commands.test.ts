import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { CLI, createProject, printed, ROOT } from '../../../test/support/project.mjs'

const FILES = {
  'base.config.md': '<!-- mdconfig values=typed -->\n## db\n- port: 1\n- zip: none',
  'app.config.md': `<!-- mdconfig values=typed extends=./base.config.md environments=staging,production variables -->
## db
- port: 2
- pool: \${POOL:-4}
- password: \${PASSWORD}
- proxy: null
## flags`,
  'app.config.staging.md': '## db\n- port: 3\n- zip: 10115\n## flags\n- [x] beta',
  'app.config.production.md': '## db\n- port: 4\n- proxy: edge',
}
const ENVIRONMENTS = ['default', 'staging', 'production']
const projectOf = (files, packages) => createProject({ ...FILES, ...files }, packages)
const cli = (project, env, ...args) => project.run(process.execPath, [CLI, ...args], { env })
const declarations = (project) => readdirSync(project.root).filter((name) => name.endsWith('.d.ts'))

describe('explain', () => {
  test('shows each file that sets a value, and marks the chosen layer', async () => {
    const { stdout } = await projectOf().cli('explain', 'app.config.md', 'db.port', '--environment', 'staging')
    expect(stdout).toBe(`db.port = 3
  number, from app.config.staging.md:2:9

 2  - port: 3 │ db.port = 3

It is set in these files, from lowest to highest priority:
  base.config.md:3:9            1
  app.config.md:3:9             2
  app.config.staging.md:2:9     3  (staging, chosen)
  app.config.production.md:2:9  4  (production)
`)
  })

  test('merges a map, and finds a key that only another environment has', async () => {
    const explain = (path) => projectOf().cli('explain', 'app.config.md', path, '--format', 'json')
    expect(printed(await explain('db'))).toMatchObject({
      environment: 'default',
      value: { port: 2, zip: 'none' },
      places: [{ file: 'base.config.md' }, {}, { value: { zip: '10115' }, chosen: false }, {}],
    })
    expect(JSON.parse((await explain('flags.beta')).stdout)).toMatchObject({
      found: false,
      places: [{ environment: 'staging', line: 5 }],
    })
  })

  test("reads a layer with its main file's options, and the base's types", async () => {
    const { stdout } = await projectOf().cli('explain', 'app.config.staging.md')
    expect(stdout).toMatch(/db\.port = 3\n.*db\.zip = "10115"\n.*flags\.beta = true\n$/s)
  })

  test('shows a variable as typed, and never its value', async () => {
    const project = projectOf()
    for (const rest of [[], ['db'], ['db.password', '--format', 'json']]) {
      const { output } = await cli(project, { PASSWORD: 'hunter2' }, 'explain', 'app.config.md', ...rest)
      expect(output).toContain('"${PASSWORD}"')
      expect(output).not.toContain('hunter2')
    }
  })
})

test('print of a layer gives its config in that environment', async () => {
  const env = { PASSWORD: 'p', MDCONFIG_ENV: 'staging' }
  expect(printed(await cli(projectOf(), env, 'print', 'app.config.production.md'))).toEqual({
    db: { port: 4, zip: 'none', pool: 4, password: 'p', proxy: 'edge' },
    flags: {},
  })
})

describe('check', () => {
  const check = async (project, env) => {
    const { status, stdout } = await cli(project, env, 'check', '--format', 'json')
    return [status, ...JSON.parse(stdout).map(({ file, line, code }) => `${file}:${line} ${code}`)]
  }

  test.each(ENVIRONMENTS)("fails at a layer's misspelt key and wrong type in %s", async (MDCONFIG_ENV) => {
    const project = projectOf({ 'app.config.staging.md': '## db\n- prot: 3\n- pool: many' })
    expect(await check(project, { MDCONFIG_ENV })).toEqual([
      1,
      'app.config.staging.md:2 unknown-key',
      'app.config.staging.md:3 variable-replaced',
      'app.config.staging.md:3 wrong-type',
    ])
  })

  test("runs the schema in every environment, with no variable's value", async () => {
    const schema = 'z.object({ db: z.object({ port: z.number().max(3), password: z.string().length(2) }) })'
    const files = {
      'app.config.md': FILES['app.config.md'].replace('variables', 'variables schema=./schema.js'),
      'schema.js': `import { z } from 'zod'\nexport default ${schema}`,
    }
    expect(await check(projectOf(files, ['zod']))).toEqual([1, 'app.config.production.md:2 schema'])
  })

  test("reports a base's fault once", async () => {
    expect(await check(projectOf({ 'base.config.md': 'a: 1\na: 2' }))).toEqual([1, 'base.config.md:2 duplicate-key'])
  })
})

describe('types', () => {
  const compilerOptions = { strict: true, noEmit: true, module: 'preserve', types: [] }
  const tsc = (project, name, ...args) => project.node(join(ROOT, 'node_modules', name, 'bin/tsc'), ...args)
  const PASSES = { status: 0, output: '' }
  const USES = `import config, { db } from './app.config.md'
    export const all: [number, string, number, string, string | null] = [db.port, db.zip, db.pool, db.password, db.proxy]
    export const proxy: typeof db.proxy = 'edge'
    export const beta: boolean | undefined = 'beta' in config.flags ? config.flags.beta : undefined
    // @ts-expect-error: it may be null
    db.proxy.length
    // @ts-expect-error: only staging has it
    export const always: boolean = config.flags.beta
  `

  test.each([
    [false, ''],
    [true, 'export const port: 2 | 3 | 4 = db.port\n// @ts-expect-error: it differs\nexport const one: 2 = db.port'],
  ])('one declaration serves every environment, and no layer gets one; literal: %s', async (literal, more) => {
    const project = projectOf({
      'package.json': { type: 'module', mdconfig: { include: '**/*.md', dts: { literal } } },
      'tsconfig.json': { compilerOptions },
      'main.ts': USES + more,
    })
    const texts = new Set()
    for (const MDCONFIG_ENV of ENVIRONMENTS) {
      expect((await cli(project, { MDCONFIG_ENV, PASSWORD: 'hunter2' }, 'types')).status).toBe(0)
      texts.add(project.read('app.config.md.d.ts'))
    }
    expect([...texts]).toEqual([expect.not.stringContaining('hunter2')])
    expect(declarations(project)).toEqual(['app.config.md.d.ts', 'base.config.md.d.ts'])
    for (const name of ['typescript-5', 'typescript']) expect(await tsc(project, name)).toMatchObject(PASSES)
  })

  test('a broken layer fails, and keeps the last good declaration', async () => {
    const project = projectOf()
    await project.cli('types')
    project.write({ 'app.config.staging.md': 'odd: 1' })
    expect((await project.cli('types')).status).toBe(1)
    expect(project.read('app.config.md.d.ts')).toContain('beta')
  })

  test("the content mapper covers every environment, and notices a layer's fault", async () => {
    const project = projectOf({
      'tsconfig.json': {
        compilerOptions: { ...compilerOptions, incremental: true },
        contentMappers: [{ package: 'mdconfig' }],
      },
      'main.ts': USES,
    })
    const build = () => tsc(project, 'typescript', '--build', '--runExternalCode')
    expect(await build()).toMatchObject(PASSES)
    project.write({ 'app.config.staging.md': '## db\n- prot: 3' })
    expect((await build()).output).toContain('app.config.staging.md:2: unknown-key')
  })

  test('--watch follows layers and bases', async () => {
    const project = projectOf()
    await project.start(process.execPath, [CLI, 'types', 'app.config.md', '--watch']).sees('wrote app.config.md.d.ts')
    for (const [name, text, key] of [
      ['app.config.production.md', '## flags\n- fromLayer: 1', 'fromLayer'],
      ['base.config.md', `${FILES['base.config.md']}\n- fromBase: 1`, 'fromBase'],
    ]) {
      project.write({ [name]: text })
      await expect.poll(() => project.read('app.config.md.d.ts')).toContain(key)
    }
  })
})
