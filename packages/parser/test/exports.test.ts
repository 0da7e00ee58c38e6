import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, printed, ROOT } from '../../../test/support/project.mjs'

const manifest = (folder) => JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8'))
const PLUGIN = ['default', 'module.exports']

/** Programs depend on these names, so none may go. */
const PUBLIC = {
  '.': ['MdConfigError', 'formatDiagnostic', 'formatDiagnostics', 'parse', 'parseDocument', 'stringify'],
  './node': ['compileFile', 'loadConfig'],
  './compile': ['compile'],
  './convert': ['convert'],
  './edit': ['applyFix', 'remove', 'set'],
  './runtime': ['fillWithOverrides'],
  './jest': PLUGIN,
  './register': ['register'],
  './loader': [...PLUGIN, 'raw'],
  ...Object.fromEntries(
    ['vite', 'rollup', 'rolldown', 'esbuild', 'webpack', 'rspack', 'bun', 'nuxt'].map((host) => [`./${host}`, PLUGIN]),
  ),
}

test('each entry exports exactly its public names', async () => {
  const entries = Object.keys(manifest('.').exports).filter((entry) => !/package\.json|bun-preload/.test(entry))
  const script = `const names = {}
    for (const entry of ${JSON.stringify(entries)}) names[entry] = Object.keys(await import('mdconfig' + entry.slice(1)))
    console.log(JSON.stringify(names))`
  expect(printed(await createProject({ 'script.js': script }).node('script.js'))).toEqual(PUBLIC)
})

test('the root has the version and the dependencies of the packages that it holds', () => {
  const root = manifest('.')
  const packages = ['parser', 'unplugin', 'node-loader', 'language-server'].map((name) => manifest(`packages/${name}`))
  const { '@mdconfig/parser': pinned, ...dependencies } = Object.assign({}, ...packages.map((one) => one.dependencies))
  expect(root.dependencies).toEqual(dependencies)
  expect(new Set([pinned, ...packages.map(({ version }) => version)])).toEqual(new Set([root.version]))
})

test('the main entry bundles for a browser, and runs with nothing of Node', async () => {
  const script = `import { runInNewContext } from 'node:vm'
    import { build } from 'esbuild'
    const contents = "import { parse } from 'mdconfig'; globalThis.value = parse('a: b ***c*** &copy;')"
    const { outputFiles } = await build({ stdin: { contents, resolveDir: '.' }, bundle: true, platform: 'browser', write: false })
    console.log(JSON.stringify(runInNewContext(outputFiles[0].text + ';value')))`
  expect(printed(await createProject({ 'script.js': script }, ['esbuild']).node('script.js'))).toEqual({ a: 'b ©' })
})

test('nothing but its command loads the language server', () => {
  const dist = join(ROOT, 'dist')
  const loaders = readdirSync(dist, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.c?js$/.test(file) && !file.startsWith('language-server'))
    .filter((file) => /["'][^"'\s]*language-?server/.test(readFileSync(join(dist, file), 'utf8')))
  expect(loaders).toEqual([])
})
