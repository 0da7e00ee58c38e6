import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { beforeEach, describe, expect, test } from 'vitest'
import { CLI, createProject, emptyProject } from '../../../test/support/project.mjs'

type Project = ReturnType<typeof createProject>

const FILE = 'a.config.md'
const PAGE = '- a: 1\n'
const FIXABLE = '- glob: src/__tests__/a\n'
const SET = ['set', FILE, 'a', '2']
const CONVERT = ['convert', 'a.json', '-o', FILE]
const OWNER = 4001
const MEMBER = { uid: 4002, gid: 4000 }
const isWindows = process.platform === 'win32'
const canSwitchUser = () =>
  process.getuid?.() === 0 && spawnSync(process.execPath, [CLI, '--help'], { ...MEMBER, cwd: '/' }).status === 0

const leftovers = (folder: string) => fs.readdirSync(folder).filter((name) => /\.(?:tmp|lock)$/.test(name))

/** Runs the command, with a piece of code before each call of the named functions of `node:fs`. */
function interrupted(project: Project, before: Record<string, string>, args: string[], env = {}) {
  const patches = Object.entries(before).map(
    ([name, code]) => `{ let calls = 0; fs.${name} = (...args) => { calls++; ${code}; return real.${name}(...args) } }`,
  )
  project.write({
    'patch.cjs': `const fs = require('fs'), real = { ...fs }\n${patches.join('\n')}\nrequire('module').syncBuiltinESMExports()`,
  })
  return project.run(process.execPath, ['-r', './patch.cjs', CLI, ...args], { env })
}

describe('parallel commands', () => {
  test.each(['one name', 'hard links in two folders'])('all land, through %s', async (kind) => {
    const project = createProject({ [FILE]: `${FIXABLE}- x: 1\n- y: 1\n`, 'twin/keep': '' })
    const other = kind === 'one name' ? FILE : `twin/${FILE}`
    if (other !== FILE) fs.linkSync(project.path(FILE), project.path(other))
    const keys = [...'abcde']
    // A slow disk makes the commands overlap on any machine.
    project.write({
      'slow.cjs': `const fs = require('fs'), { renameSync, writeSync } = fs
        const slow = (call) => (...args) => (Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100), call(...args))
        Object.assign(fs, { renameSync: slow(renameSync), writeSync: slow(writeSync) })
        require('module').syncBuiltinESMExports()`,
    })
    const results = await Promise.all(
      [
        ...keys.map((key, index) => ['set', index % 2 ? FILE : other, key, 'v']),
        ['remove', FILE, 'x'],
        ['remove', other, 'y'],
        ['check', '--fix', FILE],
      ].map((args) => project.node('-r', './slow.cjs', CLI, ...args)),
    )
    for (const { status, output } of results) expect(status, output).toBe(0)
    expect(project.read(FILE).trim().split('\n').sort()).toEqual([
      ...keys.map((key) => `- ${key}: v`),
      '- glob: `src/__tests__/a`',
    ])
    expect(leftovers(project.root)).toEqual([])
  })
})

describe("an editor's save during a command", () => {
  const save = (text: string) => `if (calls === 1) real.writeFileSync('${FILE}', ${JSON.stringify(text)})`

  test.each([
    [SET, `- a: 2\n${FIXABLE}- saved: 1\n`],
    [['remove', FILE, 'a'], `${FIXABLE}- saved: 1\n`],
    [['check', '--fix'], '- a: 1\n- glob: `src/__tests__/a`\n- saved: 1\n'],
  ])('is kept by %j', async (args, expected) => {
    const project = createProject({ [FILE]: PAGE + FIXABLE })
    const { status } = await interrupted(project, { writeFileSync: save(`${PAGE}${FIXABLE}- saved: 1\n`) }, args)
    expect([status, project.read(FILE)]).toEqual([0, expected])
  })

  test('is kept in a file that is written in place', async () => {
    const project = createProject({ [FILE]: PAGE })
    fs.linkSync(project.path(FILE), project.path('twin'))
    await interrupted(project, { accessSync: save(`${PAGE}- saved: 1\n`) }, SET)
    expect(project.read('twin')).toBe('- a: 2\n- saved: 1\n')
  })

  test('is kept by convert without --force', async () => {
    const project = createProject({ 'a.json': { b: 'c' } })
    const { status, stderr } = await interrupted(project, { writeFileSync: save(PAGE) }, CONVERT)
    expect([status, stderr, project.read(FILE)]).toEqual([2, expect.stringContaining('--force'), PAGE])
  })

  test('ends the command if it never stops', async () => {
    const project = createProject({ [FILE]: PAGE })
    const writeFileSync = `real.writeFileSync('${FILE}', '- a: 1\\n- saved: ' + calls)`
    const { status, stderr } = await interrupted(project, { writeFileSync }, SET)
    expect([status, stderr]).toEqual([2, expect.stringContaining(`cannot write ${FILE}: another program`)])
    expect(project.read(FILE)).toMatch(/^- a: 1\n- saved/)
  })
})

describe.skipIf(isWindows)('a full disk', () => {
  const long = 'x'.repeat(3000)
  const onFullDisk = (project: Project, args: string[]) =>
    project.run('sh', ['-c', 'ulimit -f 1 && exec "$@"', 'sh', process.execPath, CLI, ...args])

  test.each([
    ['a hard-linked config that grows', PAGE, true, ['set', FILE, 'a', long]],
    ['a hard-linked config that shrinks', `${PAGE}- b: ${long}\n`, true, ['remove', FILE, 'a']],
    ['the target of convert --force', PAGE, false, [...CONVERT, '--force']],
    ['a hard-linked target of convert --force', PAGE, true, [...CONVERT, '--force']],
  ])('leaves %s as it was', async (_, page, isLinked, args) => {
    const project = createProject({ [FILE]: page, 'a.json': { long } })
    if (isLinked) fs.linkSync(project.path(FILE), project.path('twin'))
    const { status, stderr } = await onFullDisk(project, args)
    expect([status, stderr]).toEqual([2, expect.stringContaining(`cannot write ${FILE}`)])
    expect([project.read(FILE), leftovers(project.root)]).toEqual([page, []])
  })

  test('leaves no part of a new file', async () => {
    const project = createProject({ 'a.json': { long } })
    expect([(await onFullDisk(project, CONVERT)).status, project.has(FILE)]).toEqual([2, false])
  })
})

describe('another user', () => {
  beforeEach(({ skip }) => skip(!canSwitchUser(), 'Only root can run a command as another user.'))

  function shared(folderMode: number, fileMode: number, uid: number) {
    const project = createProject({ [FILE]: PAGE })
    fs.chmodSync(project.root, folderMode)
    fs.chownSync(project.path(FILE), uid, MEMBER.gid)
    fs.chmodSync(project.path(FILE), fileMode)
    return project
  }

  test.each([
    ["a group's file", 0o777, 0o660, OWNER, 0],
    ["a group's file in a sticky folder", 0o1777, 0o660, OWNER, 0],
    ['a file in a read-only folder', 0o555, 0o644, MEMBER.uid, 0],
    ['a read-only file, which is refused', 0o777, 0o444, MEMBER.uid, 2],
  ])('keeps the owner and mode of %s', (_, folderMode, fileMode, uid, status) => {
    const project = shared(folderMode, fileMode, uid)
    const result = spawnSync(process.execPath, [CLI, ...SET], { ...MEMBER, cwd: project.root })
    expect([result.status, project.read(FILE)], `${result.stderr}`).toEqual([status, status ? PAGE : '- a: 2\n'])
    expect(fs.statSync(project.path(FILE))).toMatchObject({ uid, gid: MEMBER.gid, mode: 0o100000 | fileMode })
    expect(leftovers(project.root)).toEqual([])
  })

  test("replaces a declaration that root's build left", async () => {
    const project = shared(0o777, 0o644, MEMBER.uid)
    await project.cli('types')
    project.write({ [FILE]: '- fresh: 1\n' })
    spawnSync(process.execPath, [CLI, 'types'], { ...MEMBER, cwd: project.root })
    expect(project.read(`${FILE}.d.ts`)).toContain('fresh')
  })
})

describe.each([[SET], [[...CONVERT, '--force']], [['types']], [['build']]])('%j', (args) => {
  const files = { [FILE]: PAGE, 'a.json': { b: 'c' } }

  test('clears what a killed write left', async () => {
    const project = createProject(files)
    const { root } = emptyProject()
    const env = { TMPDIR: root, TEMP: root }
    await interrupted(project, { renameSync: "process.kill(process.pid, 'SIGKILL')" }, args, env)
    expect(project.read(FILE)).toBe(PAGE)
    expect(leftovers(project.root)).not.toEqual([])
    expect((await project.run(process.execPath, [CLI, ...args], { env })).status).toBe(0)
    expect([...leftovers(project.root), ...leftovers(root)]).toEqual([])
  })

  test('syncs before it renames', async () => {
    const log = { fsyncSync: "console.error('sync')", renameSync: "console.error('rename')" }
    expect((await interrupted(createProject(files), log, args)).stderr).toMatch(/^sync\nrename\n/)
  })
})

test('the lock of another machine ends with its age', async () => {
  const project = createProject({ [FILE]: PAGE })
  await interrupted(project, { renameSync: "process.kill(process.pid, 'SIGKILL')" }, SET)
  for (const name of leftovers(project.root)) {
    const foreign = project.path(name.replace(/\w+(?=-\d+-\w+\.\w+$)/, 'elsewhere'))
    fs.renameSync(project.path(name), foreign)
    fs.utimesSync(foreign, 1, 1)
  }
  expect([(await project.cli(...SET)).status, leftovers(project.root)]).toEqual([0, []])
})

test('a file that cannot be renamed over, as when it is mounted or open on Windows, is written in place', async () => {
  const project = createProject({ [FILE]: PAGE })
  await interrupted(project, { renameSync: "throw Object.assign(new Error(), { code: 'EBUSY' })" }, SET)
  expect([project.read(FILE), leftovers(project.root)]).toEqual(['- a: 2\n', []])
})

test.skipIf(isWindows)('convert --force writes through a link to a new file, and to a pipe', async () => {
  const project = createProject({ 'a.json': { b: 'c' } })
  fs.symlinkSync('real.md', project.path(FILE))
  await project.cli(...CONVERT, '--force')
  expect(project.read('real.md')).toBe('- b: c\n')
  const args = [process.execPath, CLI, 'convert', 'a.json', '--force', '-o', '/dev/stdout']
  expect((await project.run('sh', ['-c', '"$@" | cat', 'sh', ...args])).output).toBe('- b: c\n')
})
