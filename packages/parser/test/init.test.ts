import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, emptyProject, filesContaining, printed, ROOT } from '../../../test/support/project.mjs'
import { mayHaveConfigs } from '../src/cli/init/existing-configs.ts'
import { applyChanges } from '../src/cli/init/file-changes.ts'
import { detectIntegration, INTEGRATIONS } from '../src/cli/init/integrations.ts'
import { addJsonOption } from '../src/cli/init/json-edit.ts'
import { createCompiler } from '../src/node/compiler/compiler.ts'

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc')

/** The text of each file in the project's folder. */
function snapshot({ root }) {
  const files = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isFile())
  return Object.fromEntries(files.map(({ name }) => [name, readFileSync(join(root, name), 'utf8')]))
}

test('init gives a typed app that runs, and a second run changes nothing', async () => {
  const project = createProject({
    'base.json': { compilerOptions: { module: 'nodenext', strict: true, types: [], skipLibCheck: true } },
    'tsconfig.json': '{\n  // Shared options\n  "extends": "./base.json"\n}\n',
    '.env': 'ONLY_IN_DOTENV=hunter2',
    'app.ts': `import env from './env.config.md'
      const level: 'debug' | 'info' | 'warn' | 'error' = env.LOG_LEVEL
      // @ts-expect-error The port is a number.
      const port: string = env.PORT
      console.log(JSON.stringify([port, level]))`,
  })
  symlinkSync('.env', join(project.root, '.env.example'))
  const first = await project.cli('init')
  expect(first).toMatchObject({ status: 0, stderr: '' })
  expect(first.stdout).toContain('node --import mdconfig/register app.js')
  expect(first.stdout).toContain("import env from './env.config.md'")
  expect(filesContaining(project.root, 'only_in_dotenv')).toEqual([join(project.root, '.env')])

  const files = snapshot(project)
  expect(JSON.parse(files['package.json']).mdconfig).toEqual({ edition: 2027 })
  expect(files['tsconfig.json']).toContain('// Shared options')
  expect((await project.cli('init')).status).toBe(0)
  expect(snapshot(project)).toEqual(files)

  expect(await project.node(TSC)).toMatchObject({ status: 0, output: '' })
  project.write({ '.env': 'DATABASE_URL=postgres://localhost/shop' })
  const app = await project.node('--env-file=.env', '--import', 'mdconfig/register', 'app.js')
  expect(printed(app)).toEqual([3000, 'info'])
}, 120_000)

test("init converts an example file, keeps other configs' values and mentions the README's table", async () => {
  const project = createProject({
    'package.json': { type: 'module', mdconfig: { keys: 'camel' }, devDependencies: { vite: '*' } },
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': '{ "compilerOptions": { /* Bundler mode */ "module": "preserve" }, "include": ["src"] }',
    'vite.config.ts': 'export default {}',
    'example.env': '# The port.\nAPP_PORT=80\nAPI_TOKEN=hunter2\n',
    'src/app.config.md': '# App\n\n- port: 8080\n',
    'README.md': '| Variable | Default |\n| - | - |\n| `PORT` | `80` |\n',
  })
  const before = snapshot(project)
  const { status, stdout, output } = await project.cli('init')
  expect(status, output).toBe(0)
  expect(stdout).toContain('Merge these lines into vite.config.ts')
  expect(stdout).toContain("import env from '../env.config.md'")
  expect(stdout).toContain('"include": ["README.md", "**/*.config.md"]')
  expect(output).not.toContain('hunter2')
  expect(filesContaining(project.root, 'hunter2')).toEqual([join(project.root, 'example.env')])
  expect(snapshot(project)).toMatchObject(before)
  expect(snapshot(project)['env.config.md']).toContain('edition=2027')
  const page = await project.cli('print', 'env.config.md', '--strict=all')
  expect(printed(page)).toEqual({ APP_PORT: 80 })
  expect(page.stderr).toBe('')
})

test('init prints lines that run in a CommonJS config file', async () => {
  const project = createProject({
    'package.json': { devDependencies: { webpack: '*' } },
    'webpack.config.js': 'module.exports = {}',
  })
  const { stdout } = await project.cli('init')
  project.write({ 'webpack.config.js': stdout.match(/^ {2}(?:const mdconfig|module\.exports) .*/gm).join('\n') })
  const plugin = await project.node('-p', "typeof require('./webpack.config.js').plugins[0].apply")
  expect(plugin.stdout.trim(), plugin.output).toBe('function')
})

test('init builds the module for a tool that takes no plugin', async () => {
  const project = createProject({
    'package.json': { type: 'module', dependencies: { '@nestjs/core': '*' } },
    'tsconfig.json': { compilerOptions: { module: 'nodenext' } },
  })
  const result = await project.cli('init')
  expect(result).toMatchObject({ status: 0, stderr: '' })
  expect(result.stdout).toContain("import loadEnv from './env.config.md.js'")
  expect(existsSync(join(project.root, 'src/env.config.md.ts'))).toBe(true)
})

test.each([
  ['no package.json', {}, 'npm init'],
  ['a broken package.json', { 'package.json': '{ "a": }' }, 'package.json'],
  ['a broken tsconfig', { 'package.json': {}, 'tsconfig.json': '{\n "a" 1 }' }, /tsconfig\.json.*\(2:6\)/],
  ['a missing base', { 'package.json': {}, 'tsconfig.json': { extends: './gone.json' } }, 'gone.json'],
])('init writes nothing in a folder with %s', async (_, files, message) => {
  const project = emptyProject().write(files)
  const before = snapshot(project)
  const { status, stderr } = await project.cli('init')
  expect(status).not.toBe(0)
  expect(stderr).toMatch(message)
  expect(snapshot(project)).toEqual(before)
})

test('a failed write undoes the earlier changes', async () => {
  const project = emptyProject().write({ 'a.json': 'old', file: '' })
  const before = snapshot(project)
  const changes = [
    { path: join(project.root, 'new.md'), after: 'new', summary: '' },
    { path: join(project.root, 'a.json'), before: 'old', after: 'new', summary: '' },
    { path: join(project.root, 'file/page.md'), after: 'new', summary: '' },
  ]
  await expect(applyChanges(changes)).rejects.toThrow('cannot write')
  expect(snapshot(project)).toEqual(before)
})

test.each([
  [true, { '.gitignore': 'local', 'local/a.config.md': '' }],
  [true, { 'package.json': { mdconfig: { include: 'settings/*.md' } }, 'settings/a.md': '' }],
  [true, { 'a.md': '<!-- mdconfig settings -->' }],
  [true, { 'app.js': "import { loadConfig } from 'mdconfig/node'" }],
  [false, { 'README.md': '# App', 'app.js': '', 'node_modules/a/a.config.md': '' }],
])('mayHaveConfigs is %s for %j', (expected, files) => {
  const { root } = emptyProject().write({ 'package.json': {}, ...files })
  expect(mayHaveConfigs(createCompiler(), root, [])).toBe(expected)
})

test.each([
  ['{}', '{ "s": { "k": 1 } }'],
  ['\ufeff{\r\n\t"a": 0\r\n}', '\ufeff{\r\n\t"a": 0,\r\n\t"s": {\r\n\t\t"k": 1\r\n\t}\r\n}'],
  ['{\n    "s": { "a": 0 }\n}\n', '{\n    "s": { "a": 0, "k": 1 }\n}\n'],
  ['{\n "s": {\n  "a": 0 // b, c\n }\n}', '{\n "s": {\n  "a": 0, // b, c\n  "k": 1\n }\n}'],
  ['{\n "s": {\n  "a": 0,\n  // "k": 2\n }\n}', '{\n "s": {\n  "a": 0,\n  // "k": 2\n  "k": 1,\n }\n}'],
  ['{ "s": { "k": 2 } }', '{ "s": { "k": 2 } }'],
])('an option is added to %j in its style', (text, expected) => {
  expect(addJsonOption(text, 's', 'k', 1)).toBe(expected)
})

test('a framework wins over its bundler', () => {
  expect(detectIntegration(['vite', 'nuxt']).name).toBe('Nuxt')
})

test('the manual has every line that init prints', () => {
  const docs = join(ROOT, 'docs')
  const pages = readdirSync(docs, { recursive: true }).filter((name) => name.endsWith('.md') && name !== 'cli.md')
  const manual = pages.map((name) => readFileSync(join(docs, name), 'utf8')).join('\n')
  for (const { lines } of [...INTEGRATIONS, detectIntegration([])]) {
    for (const line of lines) {
      // The manual shows one import for all of the bundlers, and other options beside the plugin.
      const plugin = line.replace(/(?<=mdconfig\/)rspack/, 'vite').replace('export default { esbuild', 'esbuild')
      expect(manual.includes(plugin), line).toBe(true)
    }
  }
})
