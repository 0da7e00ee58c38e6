import { closeSync, openSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { crossPlatformScenarios } from '../support/cross-platform-scenarios.mjs'
import { CLI, createProject, printed, ROOT, SETTINGS } from '../support/project.mjs'

crossPlatformScenarios()

const APP = 'src\\app.config.md'
const TYPES = `${APP}.d.ts`
const projectOf = () =>
  createProject({
    'tsconfig.json': {},
    [APP]: '<!-- mdconfig values=typed keys=camel environments=production -->\n\n- Max Size: 1\n',
    'src/app.config.production.md': '',
  })

/** libuv's flag for a file that no other process may open, as some virus scanners have it. */
const ALONE = 0x1000_0000

function hold(project, name, flags = 'r') {
  let file = openSync(project.path(name), flags)
  const release = () => {
    file = file && closeSync(file)
  }
  onTestFinished(release)
  return release
}

test('set and types write a file that another process has open', async () => {
  const project = projectOf()
  await project.cli('types')
  hold(project, APP)
  hold(project, TYPES)
  expect(await project.cli('set', APP, 'name', 'x')).toMatchObject({ status: 0, output: '' })
  expect(await project.cli('types')).toMatchObject({ status: 0, stderr: '' })
  expect([project.read(APP), project.read(TYPES)]).toEqual([
    expect.stringMatching(/: x\r\n$/),
    expect.stringContaining('name: string'),
  ])
})

test('types --watch tries again after a file was locked, and says what held it up', async () => {
  const project = projectOf()
  const watcher = project.start(process.execPath, [CLI, 'types', '--watch'])
  await watcher.sees('wrote')
  const release = hold(project, TYPES, ALONE)
  await project.save({ [APP]: '- fresh: 1' })
  await watcher.sees('another program has it open')
  release()
  await expect.poll(() => project.read(TYPES)).toContain('fresh')
})

test('a plugin names the program that locks a declaration, and not the folder', async () => {
  const project = projectOf().write({ 'main.js': "import './src/app.config.md'" })
  await project.cli('types')
  hold(project, TYPES, ALONE)
  const { stdout } = await project.node(join(ROOT, 'test/support/build.mjs'), 'esbuild', '{}')
  expect(stdout).toMatch(/were not written: another program has it open/)
  expect(stdout).not.toContain('folder writable')
})

test('a name that is typed in another case means the file on disk, and renames none', async () => {
  const project = projectOf()
  expect(await project.cli('set', 'SRC\\app.config.Production.md', 'maxSize', '2')).toMatchObject({
    status: 0,
    output: '',
  })
  expect(await project.cli('set', 'src\\APP.config.MD', 'maxSize', '3')).toMatchObject({ status: 0, output: '' })
  expect(project.read('src/app.config.production.md')).toBe('- Max Size: 2\n')
  expect(printed(await project.cli('print', 'src\\App.Config.PRODUCTION.md'))).toEqual({ maxSize: 2 })
  await project.cli('types', 'src\\App.Config.md')
  expect(await project.cli('types', '--check')).toMatchObject({ status: 0 })

  project.remove(TYPES)
  project.write({ 'main.js': "import './src/App.config.md'" })
  await project.node(join(ROOT, 'test/support/build.mjs'), 'esbuild', '{}')
  expect(readdirSync(project.path('src')).sort()).toEqual([
    'app.config.md',
    'app.config.md.d.ts',
    'app.config.production.md',
  ])
  expect(await project.cli('types', '--check')).toMatchObject({ status: 0 })
})

test('tsc takes the declaration of a settings table, and the content mapper needs none', async () => {
  const compilerOptions = { strict: true, noEmit: true, module: 'preserve', types: [] }
  const project = createProject({
    'env.config.md': SETTINGS,
    'tsconfig.json': { compilerOptions },
    'main.ts':
      "import env from './env.config.md'\nexport const port: number = env.PORT\nexport const mail: number = env.SMTP_PORT",
  })
  const tsc = async (...args) =>
    (
      await project.run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), ...args], {
        env: { PATH: dirname(process.execPath) },
      })
    ).stdout.match(/^\S+ error TS\d+/gm)
  await project.cli('types')
  expect(await tsc()).toEqual(['main.ts(3,14): error TS2322'])
  project.remove('env.config.md.d.ts')
  project.write({ 'tsconfig.json': { compilerOptions, contentMappers: [{ package: 'mdconfig' }] } })
  expect(await tsc('--runExternalCode')).toEqual(['main.ts(3,14): error TS2322'])
})

test("the build's last step copies in a folder whose name is not ASCII", async () => {
  const names = ['parser', 'unplugin', 'node-loader', 'language-server']
  const project = createProject(Object.fromEntries(names.map((name) => [`packages/${name}/dist/index.js`, name])))
  project.write({ 'package.json': { exports: {} } })
  expect(await project.node(join(ROOT, 'scripts/assemble.mjs'))).toMatchObject({ status: 0, output: '' })
  expect(names.map((name) => project.read(`dist/${name}/index.js`))).toEqual(names)
})

test('stopping a program ends its children too', async () => {
  const child = "require('node:net').createServer().listen(0); console.log(process.pid)"
  const running = createProject({}).start(process.execPath, [
    '-e',
    `require('node:child_process').spawn(process.execPath, ['-e', ${JSON.stringify(child)}], { stdio: 'inherit' })`,
  ])
  await running.sees('\n')
  await running.stop()
  await expect
    .poll(() => {
      try {
        return process.kill(Number(running.stdout), 0)
      } catch {
        return false
      }
    })
    .toBe(false)
})
