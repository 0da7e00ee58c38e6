import { symlinkSync } from 'node:fs'
import { join, win32 } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { CLI, createProject, printed, ROOT } from '../../../test/support/project.mjs'
import { isInstalled } from '../src/node/files/paths.ts'
import { matchesPattern } from '../src/node/project/match.ts'

/** Makes a warning, so that `check` names each file that it reads. */
const ODD = 'a:1'
const checked = async (project, ...args) =>
  printed(await project.cli('check', '--format=json', ...args)).map(({ file }) => file)
const oddFiles = (...names) => Object.fromEntries(names.map((name) => [name, ODD]))

describe('globs', () => {
  const files = oddFiles('app/(shop)/a.md', 'app/[...slug]/a.md', 'app/x/a.config.md', 'drafts/a.config.md')

  test.each([
    ['app/(shop)/*.md', ['app/(shop)/a.md']],
    ['app/(shop)/@(a|b).md', ['app/(shop)/a.md']],
    ['app/[...slug]/*.md', ['app/[...slug]/a.md']],
    ['app/(x|y)/*.md', ['app/x/a.config.md']],
    ['!drafts/**', ['app/x/a.config.md']],
  ])('include takes %s', async (glob, found) => {
    expect(await checked(createProject({ ...files, 'package.json': { mdconfig: { include: [glob] } } }))).toEqual(found)
  })

  test('an argument may have parentheses too', async () => {
    expect(await checked(createProject(files), 'app/(shop)/*.md')).toEqual(['app/(shop)/a.md'])
  })

  test('check names a pattern that matches nothing, and still passes', async () => {
    const include = ['*.md', 'setings/*.md', '!none.md']
    const project = createProject({ 'a.md': 'a: 1', 'package.json': { mdconfig: { include } } })
    const { status, stderr } = await project.cli('check', '--strict')
    expect(stderr).toMatch(/^mdconfig: "setings\/\*\.md" in the "include" of package\.json matches no .*\n$/)
    expect(status).toBe(0)
  })

  test.each(['C:\\my app (1)\\config\\a.md', 'c:/my app (1)/config/a.md'])('on Windows they match %s', (path) => {
    const root = 'C:\\my app (1)'
    const globs = [win32.resolve(root, 'config/*.md'), win32.join('config', '*.md'), 'config/*.md', /config\/a/, '*.md']
    expect(globs.map((glob) => matchesPattern(glob, path, [root], win32))).toEqual([true, true, true, true, false])
  })
})

test('on Windows, node_modules is seen with either separator', () => {
  const paths = ['C:/a/node_modules/b/a.md', 'C:\\a\\node_modules\\b\\a.md', 'C:/my_node_modules/a.md']
  expect(paths.map((path) => isInstalled(path, win32))).toEqual([true, true, false])
})

describe('a search', () => {
  test('skips ignored folders, output folders and links to folders, unless they are named', async () => {
    const project = createProject({
      '.gitignore': 'dist\n/build/*\nlocal.config.md\n',
      'sub/.gitignore': 'cache/\n',
      'sub/tsconfig.json': { compilerOptions: { outDir: '../out' } },
      ...oddFiles('local.config.md', 'sub/a.config.md'),
      ...oddFiles(...['dist', 'build', 'out', 'sub/cache', 'sub/dist'].map((folder) => `${folder}/a.config.md`)),
    })
    symlinkSync(project.path('sub'), project.path('linked'), 'junction')
    expect(await checked(project)).toEqual(['local.config.md', 'sub/a.config.md'])
    expect(await checked(project, 'sub')).toEqual(['sub/a.config.md'])
    expect(await checked(project, 'dist', 'out')).toEqual(['dist/a.config.md', 'out/a.config.md'])
  })

  test.each([
    [{}, 'gone.config.md.d.ts'],
    [{ dir: 'types' }, 'types/gone.config.md.d.ts'],
  ])('leaves copies in dist alone, but removes an ignored orphan, with dts %j', async (dts, orphan) => {
    const project = createProject({
      'package.json': { mdconfig: { dts } },
      '.gitignore': 'dist\ntypes\n*.md.d.ts',
      'gone.config.md': 'a: 1',
    })
    await project.cli('types')
    project.write({ 'dist/gone.config.md.d.ts': project.read(orphan), 'dist/b.config.md': 'a: 1' })
    project.remove('gone.config.md')
    expect((await project.cli('types')).stdout).toBe(`removed ${orphan}\n`)
    expect((await project.cli('types', '--check')).status).toBe(0)
  })
})

test('GitHub annotations start from the repository', async () => {
  const project = createProject({ 'apps/web/a.config.md': ODD })
  await project.run('git', ['init'])
  const { stdout } = await project.run(process.execPath, [CLI, 'check', '--format=github'], {
    cwd: project.path('apps/web'),
  })
  expect(stdout).toMatch(/^::warning file=apps\/web\/a\.config\.md,/)
})

test('loadConfig works under the permission model, which hides the folders above', async () => {
  const project = createProject({
    'app/a.config.md': 'a: 1',
    'app/main.mjs': `import { loadConfig } from '${pathToFileURL(join(ROOT, 'dist/parser/node.js'))}'
      console.log(JSON.stringify(loadConfig('app/a.config.md')))`,
  })
  const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission'
  const allowed = [project.path('app'), ROOT].map((folder) => `--allow-fs-read=${join(folder, '*')}`)
  expect(printed(await project.node(flag, ...allowed, 'app/main.mjs'))).toEqual({ a: '1' })
})
