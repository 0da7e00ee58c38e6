import { chmodSync, symlinkSync } from 'node:fs'
import { relative } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { CLI, createProject, emptyProject, printed } from '../../../test/support/project.mjs'
import { search } from '../src/node/project/search.ts'
import { FUZZ_TIMEOUT, fuzz } from './generate.ts'

/** Each makes a warning, so that `check` names it. */
const configsIn = (...folders) => Object.fromEntries(folders.map((folder) => [`${folder}/a.config.md`, 'a:1']))

/** The folders of the configs that `check` reads. */
async function checked(project, options = {}) {
  const result = await project.run(process.execPath, [CLI, 'check', '--format=json'], options)
  return printed(result).map(({ file }) => file.replace('/a.config.md', ''))
}

async function git(project, ...args) {
  const { status, stdout, output } = await project.run('git', args)
  expect(status, output).toBe(0)
  return stdout
}

async function repository(files) {
  const project = createProject(files)
  await git(project, 'init')
  return project
}

test('a nested "!build/" brings the folder back, with or without git', async () => {
  const project = await repository({
    '.gitignore': 'build/\ncache/\n',
    'app/.gitignore': '!build/\n',
    ...configsIn('build', 'app/build', 'app/build/deep', 'app/build/cache'),
  })
  expect(await checked(project)).toEqual(['app/build', 'app/build/deep'])
  expect(await checked(project, { env: { PATH: project.root } })).toEqual(['app/build', 'app/build/deep'])
  expect(await checked(project, { cwd: project.path('app/build') })).toEqual(['a.config.md', 'deep'])
})

test('a nested repository has its own rules and its own tracked files', async () => {
  const project = await repository({
    '.gitignore': 'build/\nclones/\n',
    'inner/.gitignore': 'cache/\n',
    ...configsIn('build', 'clones/other', 'inner/build', 'inner/cache', 'inner/cache/kept'),
  })
  for (const folder of ['inner', 'clones/other']) await git(project, 'init', folder)
  await git(project, '-C', 'inner', 'add', '--force', 'cache/kept')
  expect(await checked(project)).toEqual(['inner/build', 'inner/cache/kept'])
  // A commit hook gets these, and they are the outer repository's.
  const env = { GIT_DIR: project.path('.git'), GIT_INDEX_FILE: project.path('.git/index') }
  expect(await checked(project, { env })).toEqual(['inner/build', 'inner/cache/kept'])
})

test('of an ignored folder, only what git tracks is read', async () => {
  const project = await repository({
    '.gitignore': 'dist/\n/out/*\n',
    'dist/.gitignore': '!*\n',
    ...configsIn('dist', 'dist/é [1]', 'dist/gone', 'dist/module/src', 'out', 'app/dist', 'src'),
  })
  await git(project, 'add', '--force', ':(literal)dist/é [1]', 'dist/gone', 'out', 'app')
  await git(project, 'init', 'dist/module')
  await git(project, 'update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},dist/module`)
  project.remove('dist/gone')
  expect(await checked(project)).toEqual(['app/dist', 'dist/module/src', 'dist/é [1]', 'out', 'src'])
  expect(await checked(project, { cwd: project.path('app') })).toEqual(['dist'])
  expect(await checked(project, { env: { PATH: project.root } })).toEqual(['src'])
  project.write({ '.git/index': 'broken' })
  expect(await checked(project)).toEqual(['src'])
})

test('a .gitignore that is a link holds no rules, as in git', async () => {
  const project = await repository({ rules: 'dist/\n', ...configsIn('dist') })
  symlinkSync('rules', project.path('.gitignore'))
  expect(await git(project, 'ls-files', '--others', '--exclude-standard')).toContain('dist/a.config.md')
  expect(await checked(project)).toEqual(['dist'])
})

test("a search does not run the repository's file monitor", async () => {
  const project = await repository({ '.gitignore': 'dist/\n', monitor: '#!/bin/sh\n: >ran\n', ...configsIn('dist') })
  chmodSync(project.path('monitor'), 0o755)
  await git(project, 'add', '--force', 'dist')
  await git(project, 'config', 'core.fsmonitor', project.path('monitor'))
  expect(await checked(project)).toEqual(['dist'])
  expect(project.has('ran')).toBe(false)
  await git(project, 'ls-files')
  expect(project.has('ran')).toBe(true)
})

test('a search finds what git lists, under generated rules', { timeout: FUZZ_TIMEOUT }, async () => {
  const folders = ['a', 'b', 'a/a', 'a/b', 'b/a', 'a/a/b', 'a/b/a', 'a/b/b', 'a/b/a/b']
  const pattern = fc.constantFrom('a', 'b', 'a/', 'b/', '/a', '/b/', 'a/b', '*/', '*', 'a/*', 'b/**', '**/b', '*/a/')
  const line = fc.tuple(fc.constantFrom('', '!'), pattern).map((parts) => parts.join(''))
  const rules = fc.array(line, { maxLength: 3 }).map((lines) => lines.join('\n'))
  const tree = fc.record({
    files: fc.record({ '.gitignore': rules, 'a/.gitignore': rules, 'a/b/.gitignore': rules }),
    tracked: fc.subarray(folders, { maxLength: 1 }),
  })
  const trees = fc.sample(tree, fuzz(100))
  const project = emptyProject()
  for (const [index, { files }] of trees.entries())
    for (const [name, text] of Object.entries({ ...files, ...configsIn(...folders) }))
      project.write({ [`${index}/${name}`]: text })
  await git(project, 'init')
  const tracked = trees.flatMap((one, index) => one.tracked.map((folder) => `${index}/${folder}/a.config.md`))
  await git(project, 'add', '--force', ...tracked)
  const listed = await git(project, 'ls-files', '--cached', '--others', '--exclude-per-directory=.gitignore', '*.md')
  const found = search(project.root, /\.md$/).map((path) => relative(project.root, path))
  expect(found).toEqual(listed.trim().split('\n').sort())
})
