import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, emptyProject, printed, ROOT } from '../support/project.mjs'

const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))

const page = (options) => `<!-- mdconfig values=typed overrides=\${OVERRIDE} ${options} -->\n\n- port: 80\n- name: shop`
const OVERRIDES = {
  'local.md': '- port: 1',
  'local.json': '{ "port": 2 }',
  'local.yaml': 'port: 3',
  'local.toml': 'port = 4',
}

const MAIN = `import { MdConfigError } from 'mdconfig'
  import { loadConfig } from 'mdconfig/node'
  import load from './function.config.md'

  const results = ${JSON.stringify(Object.keys(OVERRIDES))}.map((OVERRIDE) => {
    const env = { OVERRIDE }
    return [load({ env }), loadConfig('app.config.md', { env })]
  })
  try {
    loadConfig('app.config.md', { env: { OVERRIDE: 'broken.yaml' } })
  } catch (error) {
    console.log(JSON.stringify({ results, isConfigError: error instanceof MdConfigError }))
  }`

/** Each script builds main.js into the file `out/${file}`, and prints nothing but warnings and errors. */
const BUILDS = {
  esbuild: (format, file) => `import { build } from 'esbuild'
    await build({
      entryPoints: ['main.js'], bundle: true, platform: 'node', format: '${format}', outfile: 'out/${file}',
      logLevel: 'warning', plugins: [mdconfig()],
    })`,
  vite: (format, file, ssr = {}) => `import { build } from 'vite'
    await build({
      logLevel: 'warn', plugins: [mdconfig()], ssr: ${JSON.stringify(ssr)},
      build: { ssr: 'main.js', outDir: 'out', rolldownOptions: { output: { format: '${format}', entryFileNames: '${file}' } } },
    })`,
  webpack: (format, file) => `import webpack from 'webpack'
    const module = ${format === 'esm'}
    webpack({
      mode: 'production', target: 'node20', entry: './main.js', optimization: { minimize: false }, plugins: [mdconfig()],
      experiments: { outputModule: module }, output: { path: process.cwd() + '/out', filename: '${file}', module },
    }, (error, stats) => process.stdout.write(error?.stack ?? stats.toString({ all: false, errors: true, warnings: true })))`,
}

async function build(host, ...settings) {
  const project = createProject(
    {
      'main.js': MAIN,
      'function.config.md': page('export=function'),
      'build.js': `import mdconfig from 'mdconfig/${host}'\n${BUILDS[host](...settings)}`,
    },
    [host],
  )
  // A link would be bundled by every host, and its warnings are treated differently from those of an installed package.
  project.remove('node_modules/mdconfig')
  for (const name of ['package.json', 'dist']) {
    cpSync(join(ROOT, name), project.path(`node_modules/mdconfig/${name}`), { recursive: true })
  }
  for (const name of Object.keys(dependencies)) project.link(name)
  expect(await project.node('build.js')).toMatchObject({ status: 0, output: '' })
  return project
}

describe.each(Object.keys(BUILDS))('a server that %s has bundled', (host) => {
  test.each([
    ['esm', 'main.mjs'],
    ['cjs', 'main.cjs'],
  ])('as %s reads every format of override without node_modules', async (format, file) => {
    const project = await build(host, format, file)
    const server = emptyProject().write({
      ...OVERRIDES,
      // Matching this glob needs picomatch.
      'package.json': { mdconfig: { include: '*.config.md' } },
      'app.config.md': page(''),
      'broken.yaml': 'port: [',
    })
    cpSync(project.path('out'), server.root, { recursive: true })

    const run = await server.node(file)
    const results = [1, 2, 3, 4].map((port) => Array(2).fill({ port, name: 'shop' }))
    expect(printed(run)).toEqual({ results, isConfigError: true })
    expect(run.stderr).toBe('')
  })
})

test('Vite leaves the library out of the bundle if ssr.external names it', async () => {
  const project = await build('vite', 'esm', 'main.mjs', { external: ['mdconfig'] })
  expect(project.read('out/main.mjs')).toContain('from "mdconfig/runtime"')
})
