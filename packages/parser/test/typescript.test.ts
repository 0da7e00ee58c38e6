import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, ROOT, SHOP } from '../../../test/support/project.mjs'
import { compile } from '../src/compile.ts'
import { validCases } from './cases.ts'

const TSC = { 5.9: 'typescript-5', 7.1: 'typescript' }
const RESOLUTIONS = {
  bundler: { module: 'esnext', moduleResolution: 'bundler' },
  nodenext: { module: 'nodenext', allowArbitraryExtensions: true },
}
const tsconfig = (options, more) => ({
  compilerOptions: {
    strict: true,
    noEmit: true,
    target: 'es2022',
    lib: ['es2022'],
    skipDefaultLibCheck: true,
    types: [],
    ...options,
  },
  ...more,
})
const tsc = (project, version, ...args) => project.node(join(ROOT, 'node_modules', TSC[version], 'bin/tsc'), ...args)
const PASSES = { status: 0, output: '' }

const USES = `import config, { Shop, type Config } from './shop.config.md'
export const port: string = config.Shop.Server.port
export const isOn: 'true' | 'false' = Shop.Features['gift cards']
export const same: Config = config
// @ts-expect-error: a misspelt key
config.Shop.Sever
// @ts-expect-error: values are strings
export const number: number = Shop.Server.port
// @ts-expect-error: one row has no note
export const note: string = Shop.Shipping[0].Note
`

describe.each(Object.keys(TSC))('tsc %s', (version) => {
  test.each(Object.keys(RESOLUTIONS))('under %s accepts right uses and rejects wrong ones', async (resolution) => {
    const project = createProject({
      'shop.config.md': SHOP,
      'main.ts': USES,
      'tsconfig.json': tsconfig(RESOLUTIONS[resolution]),
    })
    await project.cli('types')
    expect(await tsc(project, version)).toMatchObject(PASSES)
    project.write({ 'main.ts': USES.replace('Server.port', 'Server.prot') })
    expect((await tsc(project, version)).output).toContain("Property 'prot' does not exist")
  })

  test("every case's value is assignable to its type, and its named exports are declared", async () => {
    const files = { 'tsconfig.json': tsconfig(RESOLUTIONS.bundler) }
    for (const [index, { source, options, value }] of validCases.entries()) {
      const { compiled } = compile(source, options)
      const names = Array.from(compiled.module().code.matchAll(/^ {2}\w+ as (.*),$/gm), ([, name]) => name)
      for (const literal of [false, true]) {
        files[`${index}${literal}.md.d.ts`] = compiled.declaration({ literal, source: 'a.md' }).code
        files[`${index}${literal}.ts`] = `import type * as all from './${index}${literal}.md'
          export const value: all.Config = ${JSON.stringify(value)}
          export const names: Record<keyof typeof all, 0> = { ${['default', ...names].map((name) => `${name}: 0`)} }`
      }
    }
    expect(await tsc(createProject(files), version)).toMatchObject(PASSES)
  })

  test("literal types, a folder for rootDirs, and a schema's output type", async () => {
    const project = createProject(
      {
        'package.json': { type: 'module', mdconfig: { dts: { dir: 'types', literal: true } } },
        'tsconfig.json': tsconfig({ ...RESOLUTIONS.nodenext, rootDirs: ['.', 'types'], skipLibCheck: true }),
        'src/plain.config.md': 'mode: dark',
        'src/app.config.md': '<!-- mdconfig schema=./app.schema.ts -->\nat: 2026-01-01',
        'src/app.schema.ts': "import { z } from 'zod'\nexport default z.object({ at: z.coerce.date() })",
        'src/main.ts': `import app, { at } from './app.config.md'
          import plain from './plain.config.md'
          export const values: [Date, Date, 'dark'] = [app.at, at, plain.mode]
          // @ts-expect-error: it is readonly
          plain.mode = 'dark'
          // @ts-expect-error: it is a date
          export const text: string = at`,
      },
      ['zod'],
    )
    await project.cli('types')
    expect(project.has('types/src/app.config.d.md.ts')).toBe(true)
    expect(await tsc(project, version)).toMatchObject(PASSES)
  })

  test("a project laid out as create-vite's needs no change", async () => {
    const options = {
      ...RESOLUTIONS.bundler,
      allowImportingTsExtensions: true,
      verbatimModuleSyntax: true,
      moduleDetection: 'force',
      erasableSyntaxOnly: true,
      noUnusedLocals: true,
      skipLibCheck: true,
    }
    const project = createProject(
      {
        'tsconfig.json': { files: [], references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }] },
        'tsconfig.app.json': tsconfig({ ...options, types: ['vite/client'] }, { include: ['src'] }),
        'tsconfig.node.json': tsconfig({ module: 'nodenext', skipLibCheck: true }, { include: ['vite.config.ts'] }),
        'vite.config.ts': `import mdconfig from 'mdconfig/vite'
          import { defineConfig } from 'vite'
          export default defineConfig({ plugins: [mdconfig()] })`,
        'index.html': '<script type="module" src="/src/main.ts"></script>',
        'src/shop.config.md': SHOP,
        'src/main.ts': USES,
      },
      ['vite'],
    )
    expect((await project.node(join(ROOT, 'node_modules/vite/bin/vite.js'), 'build')).status).toBe(0)
    expect(await tsc(project, version, '--build')).toMatchObject(PASSES)
  })
})

test('the content mapper gives tsc 7.1 types and diagnostics with no generated file', async () => {
  const project = createProject({
    'shop.config.md': SHOP.replaceAll('\n', '\r\n'),
    'main.ts': USES,
    'tsconfig.json': tsconfig({ module: 'nodenext' }, { contentMappers: [{ package: 'mdconfig' }] }),
  })
  expect(await tsc(project, '7.1', '--runExternalCode')).toMatchObject(PASSES)
  project.write({
    'shop.config.md': 'a: 1\r\n\r\n- a: 2',
    'main.ts': "import config from './shop.config.md'\nconfig.a",
  })
  expect((await tsc(project, '7.1', '--runExternalCode')).output).toMatch(
    /^shop\.config\.md\(3,3\): error .*duplicate-key[^\n]*\n$/,
  )
})

const DATE_SCHEMA = `export default {
  '~standard': { version: 1, vendor: 'test', validate: () => ({ value: { at: new Date(0) } }) },
}`
const WANTS_DATE = `import config from './app.config.md'
export const at: Date = config.at
// @ts-expect-error: it is a date
export const text: string = config.at`

test.each([
  ['package.json', { type: 'module', mdconfig: { values: 'typed' } }],
  ['sub/package.json', { mdconfig: { values: 'typed' } }],
  ['sub/schema.ts', 'export default 1'],
])('with the content mapper, tsc --build notices a change to %s', async (name, content) => {
  const project = createProject({
    'a.config.md': 'port: 1',
    'sub/package.json': {},
    'sub/b.config.md': 'port: 1',
    'sub/app.config.md': '<!-- mdconfig schema=./schema.ts -->',
    'sub/schema.ts': DATE_SCHEMA,
    'main.ts': `import a from './a.config.md'
      import b from './sub/b.config.md'
      import app from './sub/app.config.md'
      export const all: [string, string, unknown] = [a.port, b.port, app]`,
    'tsconfig.json': tsconfig(
      { ...RESOLUTIONS.bundler, incremental: true },
      { contentMappers: [{ package: 'mdconfig' }] },
    ),
  })
  expect(await tsc(project, '7.1', '--build', '--runExternalCode')).toMatchObject(PASSES)
  project.write({ [name]: content })
  expect((await tsc(project, '7.1', '--build', '--runExternalCode')).output).toMatch(/TS2322|bad-schema/)
})

test('a JavaScript schema gets the advice that gives its config a type', async () => {
  const options = { ...RESOLUTIONS.bundler, skipLibCheck: true }
  const project = createProject({
    'app.config.md': '<!-- mdconfig schema=./schema.js -->',
    'schema.js': DATE_SCHEMA,
    'main.ts': WANTS_DATE,
    'tsconfig.json': tsconfig(options),
  })
  expect((await project.cli('types')).stderr).toContain('Add "allowJs": true')
  project.write({ 'tsconfig.json': tsconfig({ ...options, allowJs: true }) })
  expect((await project.cli('types')).stderr).toBe('')
  expect(await tsc(project, '7.1')).toMatchObject(PASSES)
})

test("a linked config gets its types beside the link, from its target's schema", async () => {
  const project = createProject({
    'shared/base.config.md': '<!-- mdconfig schema=./schema.ts -->',
    'shared/schema.ts': DATE_SCHEMA,
    'src/main.ts': WANTS_DATE,
    'tsconfig.json': tsconfig(RESOLUTIONS.bundler),
  })
  symlinkSync('../shared/base.config.md', project.path('src/app.config.md'))
  expect(await project.cli('types')).toMatchObject({ status: 0, stderr: '' })
  expect(await tsc(project, '7.1')).toMatchObject(PASSES)
})

test('an .mts importer in a CommonJS package gets the advice that fixes its import', async () => {
  const project = createProject({
    'package.json': {},
    'shop.config.md': SHOP,
    'tsconfig.json': tsconfig({ module: 'nodenext' }),
  })
  expect((await project.cli('types')).stderr).toBe('')
  project.write({ 'main.mts': USES })
  expect((await project.cli('types')).stderr).toContain('Add "allowArbitraryExtensions": true')
  project.write({ 'tsconfig.json': tsconfig(RESOLUTIONS.nodenext) })
  await project.cli('types')
  expect(await tsc(project, '7.1')).toMatchObject(PASSES)
})

test('a declaration switches linters off, and replaces one that did not', async () => {
  const project = createProject({
    'empty.config.md': '',
    'empty.config.md.d.ts':
      '// Generated by mdconfig. Edit the Markdown file, not this one.\n\nexport type Config = {};\n',
    'plain.config.md': 'a: 1',
  })
  const biome = join(ROOT, 'node_modules/@biomejs/biome/bin/biome')
  const lint = () => project.node(biome, 'lint', '--error-on-warnings', '.')
  expect((await lint()).output).toContain('noBannedTypes')
  await project.cli('types')
  expect(await lint()).toMatchObject({ status: 0 })
  expect(project.read('empty.config.md.d.ts')).toContain('/* eslint-disable */')
})
