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
  compilerOptions: { strict: true, noEmit: true, target: 'es2022', types: [], ...options },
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
