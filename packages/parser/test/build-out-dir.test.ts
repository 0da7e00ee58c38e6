import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CLI, createProject, printed, ROOT } from '../../../test/support/project.mjs'

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc')
const PAGE = '<!-- mdconfig variables schema=../src/schema.js -->\nport: ${SHOP_PORT:-80}'
const SCHEMA = `{
  '~standard': { version: 1, vendor: 'test', validate: (input) => ({ value: { port: Number(input.port) } }) },
}`

test('tsc compiles a page in docs and a README from src alone', async () => {
  const compilerOptions = { module: 'nodenext', outDir: 'dist', types: [], skipLibCheck: true, strict: false }
  const project = createProject({
    'package.json': { type: 'module', mdconfig: { include: ['README.md', 'docs/*.md'] } },
    'tsconfig.json': { compilerOptions: { ...compilerOptions, rootDir: 'src' } },
    'README.md': 'name: shop',
    'docs/app.md': PAGE.replace('schema.js', 'schema.ts'),
    'src/schema.ts': `export default ${SCHEMA}`,
    'src/main.ts': `import app from './app.md.js'
      import { name } from './README.md.js'
      console.log(JSON.stringify([app, name]))`,
  })
  expect((await project.cli('build', '--out-dir', 'src')).status).toBe(0)
  expect(await project.node(TSC)).toMatchObject({ status: 0, output: '' })
  project.remove('src/schema.ts')
  expect(printed(await project.node('dist/main.js'))).toEqual([{ port: 80 }, 'shop'])
})

test.each([
  ['module', 'export default'],
  ['commonjs', 'module.exports ='],
])('a JavaScript module of type %s and its declaration find the schema', async (type, exports) => {
  const project = createProject({
    'package.json': { type },
    'docs/app.config.md': PAGE,
    'src/schema.js': `${exports} ${SCHEMA}`,
    'main.mjs': "import app from './app.config.md.js'\nconsole.log(JSON.stringify(app.port))",
  })
  await project.cli('build', '--out-dir', '.')
  expect(printed(await project.node('main.mjs'))).toBe(80)
  expect(project.read('app.config.md.d.ts')).toContain('import("./docs/../src/schema.js")')
})

test('--check follows the folder, and a module is left over only once its page is gone', async () => {
  const project = createProject({ '.gitignore': 'out', 'docs/a.config.md': 'a: 1', 'docs/b.config.md': 'b: 1' })
  const stale = await project.cli('build', '--out-dir', 'out', '--check')
  expect([stale.status, project.has('out')]).toEqual([1, false])
  expect(stale.stdout).toContain('Run "mdconfig build --out-dir out"')
  await project.cli('build', '--out-dir', 'lib')
  await project.cli('build', '--out-dir', 'out')
  expect(project.has('lib/a.config.md.js')).toBe(true)
  expect((await project.cli('build', '--out-dir', 'out', '--check')).status).toBe(0)

  project.remove('docs/a.config.md')
  await project.cli('build', '--out-dir', 'out')
  const files = ['out/a.config.md.js', 'out/a.config.md.d.ts', 'out/b.config.md.js']
  expect(files.map((file) => project.has(file))).toEqual([false, false, true])
})

test('two configs with one name do not overwrite each other, even in separate runs', async () => {
  const project = createProject({ 'a/app.config.md': 'name: first', 'b/app.config.md': 'name: second' })
  for (const args of [['--check'], [], ['b/app.config.md']]) {
    const { status, stderr } = await project.cli('build', '--out-dir', 'out', ...args)
    expect(status).toBe(2)
    expect(stderr).toContain('cannot build b/app.config.md: a/app.config.md has the same name')
  }
  expect(project.read('out/app.config.md.js')).toContain('first')
  project.remove('a/app.config.md')
  expect((await project.cli('build', '--out-dir', 'out')).status).toBe(0)
  expect(project.read('out/app.config.md.js')).toContain('second')
})

test('--watch writes to the folder', async () => {
  const project = createProject({ 'docs/a.config.md': 'a: 1' })
  const watcher = project.start(process.execPath, [CLI, 'build', '--watch', '--out-dir', 'out'])
  await watcher.sees('wrote out/a.config.md.js')
  project.write({ 'docs/b.config.md': 'b: 1' })
  await watcher.sees('wrote out/b.config.md.js')
})
