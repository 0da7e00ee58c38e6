import fs from 'node:fs'
import { expect, test } from 'vitest'
import { CLI, createProject, SHOP, utf16 } from '../../../test/support/project.mjs'

const FILE = 'a.config.md'
const LAYER = 'a.config.live.md'
const TYPED = '<!-- mdconfig values=typed -->\n\n- port: 80\n- name: x\n- [ ] on\n- ids\n  - a\n'
const BASE =
  '<!-- mdconfig values=typed keys=camel environments=live -->\n\n## Web Server\n\n- Max Size: 1\n- Hosts\n  - a\n  - b\n'
const FIXABLE = '- glob: src/__tests__/a\n- host: a\n'
const withEnv = (project, env, ...args) => project.run(process.execPath, [CLI, ...args], { env })

test('get prints strings bare, reads only the variables under the path, and explains a miss', async () => {
  const project = createProject({
    [FILE]: `<!-- mdconfig variables=true -->\n\n- a: $\{A}\n- b\n  - $\{UNSET}\n- cars\n  - x\n`,
  })
  expect(await withEnv(project, { A: 'x y' }, 'get', FILE, 'a')).toMatchObject({ status: 0, stdout: 'x y\n' })
  expect((await project.cli('get', FILE, 'cars')).stdout).toBe('[\n  "x"\n]\n')
  expect(await project.cli('get', FILE, 'b')).toMatchObject({ status: 1, stdout: '' })
  for (const name of ['get', 'remove'])
    expect(await project.cli(name, FILE, 'carz')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('mean cars'),
    })
})

test('set keeps the type that is there', async () => {
  const project = createProject({ [FILE]: TYPED })
  for (const args of [
    ['port', '-5'],
    ['name', '--', '-h'],
    ['on', 'true'],
    ['ids.1', '7'],
    ['n', '7'],
    ['m', '--json', '[1]'],
  ])
    expect(await project.cli('set', FILE, ...args)).toMatchObject({ status: 0, output: '' })
  expect((await project.cli('set', FILE, 'port', 'many')).status).toBe(2)
  expect((await project.cli('set', FILE, 'port', '--json', '{')).status).toBe(2)
  const value = JSON.parse((await project.cli('print', FILE)).stdout)
  expect(value).toEqual({ port: -5, name: '-h', on: true, ids: ['a', '7'], n: 7, m: [1] })
})

test('edits a layer only when told to, and in the spelling of its base', async () => {
  const project = createProject({ [FILE]: BASE, [LAYER]: '' })
  await withEnv(project, { MDCONFIG_ENV: 'live', NODE_ENV: 'live' }, 'set', FILE, 'webServer.maxSize', '2')
  expect([project.read(FILE), project.read(LAYER)]).toEqual([BASE.replace(': 1', ': 2'), ''])
  await project.cli('set', FILE, 'webServer.maxSize', '3', '--environment', 'live')
  await project.cli('set', LAYER, 'webServer.hosts[1]', 'c')
  expect(project.read(LAYER)).toBe('## Web Server\n\n- Max Size: 3\n- Hosts:\n  - a\n  - c\n')
  for (const args of [
    ['set', LAYER, 'other', '1'],
    ['remove', FILE, 'webServer.maxSize'],
  ])
    expect(await project.cli(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(LAYER) })
  expect((await project.cli('remove', LAYER, 'webServer.maxSize')).status).toBe(0)
  expect((await project.cli('remove', LAYER, 'webServer.maxSize')).stderr).toContain('comes from a base')
})

test.each([
  ['UTF-8', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16 LE', utf16],
  ['UTF-16 BE', (text) => utf16(text).swap16()],
])('keeps %s, line ends, the mode and a symbolic link', async (_, encode) => {
  const page = SHOP.replaceAll('\n', '\r\n')
  const project = createProject({ 'real.md': encode(page) })
  fs.chmodSync(project.path('real.md'), 0o660)
  const { mode } = fs.statSync(project.path('real.md'))
  fs.symlinkSync('real.md', project.path(FILE))
  await project.cli('set', FILE, 'Shop.Server.port', '9')
  expect(fs.readFileSync(project.path('real.md'))).toEqual(encode(page.replace('8080', '9')))
  expect(fs.statSync(project.path('real.md')).mode).toBe(mode)
})

test('keeps hard links, and writes nothing without a change or with errors', async () => {
  const broken = `${FIXABLE}- host: b\n`
  const project = createProject({ [FILE]: TYPED, 'b.config.md': broken })
  fs.utimesSync(project.path(FILE), 1, 1)
  await project.cli('set', FILE, 'port', '80')
  expect(fs.statSync(project.path(FILE)).mtimeMs).toBe(1000)
  fs.linkSync(project.path(FILE), project.path('twin'))
  await project.cli('remove', FILE, 'port')
  expect(project.read('twin')).toBe(TYPED.replace('- port: 80\n', ''))
  expect((await project.cli('set', 'b.config.md', 'x', '1')).status).toBe(1)
  expect((await project.cli('check', '--fix')).status).toBe(1)
  expect(project.read('b.config.md')).toBe(broken)
})

test('check --diff shows what --fix writes, in configs and layers but not in packages', async () => {
  const page = '- glob: src/__tests__/a\n'
  const installed = 'node_modules/p/a.config.md'
  const main = `<!-- mdconfig environments=live -->\n\n${page}`
  const project = createProject({ [FILE]: main, [LAYER]: page, [installed]: page })
  const { stdout } = await project.cli('check', '--diff', '--fix')
  expect(project.read(FILE)).toBe(main)
  expect((await project.cli('check', '--fix', '--strict', FILE)).stdout).toBe('1 config checked: no problems\n')
  expect(stdout).toContain(`+++ b/${LAYER}\n@@ -1,1 +1,1 @@\n-${page}+${project.read(LAYER)}`)
  await project.cli('check', '--fix', installed)
  expect(project.read(installed)).toBe(page)
})

test('a new section does not take the full-width colon of the language before it', async () => {
  const page = '## en\n\n- hi: Hi\n\n## ja\n\n- hi：やあ\n'
  const project = createProject({ [FILE]: page })
  await project.cli('set', FILE, 'de.hi', 'Hallo')
  expect(project.read(FILE)).toBe(`${page}\n## de\n\n- hi: Hallo\n`)
})
