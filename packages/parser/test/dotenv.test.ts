import { chmodSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { CLI, createProject, printed, utf16 } from '../../../test/support/project.mjs'

const BODY = '- layer: base\n- order: ${A} ${B} ${C} ${D} ${E}\n- link: ${LINK:-none}'
const page = (options = '') => `<!-- mdconfig dotenv variables environments=live,stage ${options} -->\n${BODY}`
const FILES = {
  'package.json': { type: 'module' },
  'app.config.md': page(),
  'app.config.live.md': '- layer: live',
  'app.config.stage.md': '- layer: stage',
  '.env': '\ufeffA=env\nB=env\nC=env\nD=env\nE=env\nMDCONFIG_ENV=stage\nLINK=${A}/hunter2',
  '.env.local': utf16('B=local\nC=local\nD=local\nE=local\nMDCONFIG_ENV=live'),
  // This file is read after the environment is chosen, so it cannot choose another.
  '.env.live': 'C=live\nD=live\nE=live\nONLY_LIVE=yes\nMDCONFIG_ENV=stage',
  '.env.live.local': 'D=live-local\nE=live-local',
  '.env.stage': 'C=stage',
}
const LIVE = { layer: 'live', order: 'env local live live-local set', link: '${A}/hunter2' }
const HOOK = ['--import', 'mdconfig/register']
const LOAD_CONFIG =
  "import { loadConfig } from 'mdconfig/node'\nconst load = (options) => loadConfig('app.config.md', options)"
const run = (project, args, env = {}) => project.run(process.execPath, args, { env: { E: 'set', ...env } })

describe.each([
  ['the Node hook', HOOK, "import config from './app.config.md'"],
  ['a built module', [], "import config from './app.config.md.js'"],
  ['loadConfig', [], `${LOAD_CONFIG}\nconst config = load({ onWarning: ({ message }) => console.warn(message) })`],
])('%s', (name, flags, head) => {
  test('reads the four files in order, adds them to process.env and expands nothing', async () => {
    const main = `${head}\nconsole.log(JSON.stringify([config, process.env.ONLY_LIVE]))`
    const project = createProject({ ...FILES, 'main.js': main })
    if (name === 'a built module') await project.cli('build', '--environment', 'live')
    const result = await run(project, [...flags, 'main.js'])
    expect(printed(result)).toEqual([LIVE, 'yes'])
    expect(result.stderr.match(/LINK in \.env contains/g)).toHaveLength(1)
    expect(result.stderr).not.toContain('hunter2')
  })
})

describe.each([
  ['a function under the Node hook', HOOK, "import load from './app.config.md'"],
  ['loadConfig', [], LOAD_CONFIG],
])('%s', (_, flags, head) => {
  test('reads no file for a given env, and forgets the files of an earlier call', async () => {
    const main = `${head}
      const own = load({ env: { A: '1', B: '2', C: '3', D: '4', E: '5' } })
      const results = [own.order, own.link, 'A' in process.env, load().order]
      process.env.B = 'changed'
      results.push(load({ environment: 'stage' }), 'ONLY_LIVE' in process.env)
      console.log(JSON.stringify(results))`
    const project = createProject({ ...FILES, 'app.config.md': page('export=function strict=all'), 'main.js': main })
    const stage = { ...LIVE, layer: 'stage', order: 'env changed stage local set' }
    const results = printed(await run(project, [...flags, 'main.js']))
    expect(results).toEqual(['1 2 3 4 5', 'none', false, LIVE.order, stage, false])
  })
})

test('under the Node hook, .env can set NODE_ENV, and a cached module follows the files', async () => {
  const main = "import config from './app.config.md'\nconsole.log(JSON.stringify([config.layer, config.order]))"
  const project = createProject({
    ...FILES,
    '.env': 'NODE_ENV=stage\nA=1\nB=2\nD=4',
    '.env.local': '',
    'main.js': main,
  })
  const start = async (env) => printed(await run(project, [...HOOK, 'main.js'], { NODE_ENV: undefined, ...env }))
  expect(await start({})).toEqual(['stage', '1 2 stage 4 set'])
  project.write({ '.env.local': 'A=new' })
  expect(await start({ NODE_ENV: 'live' })).toEqual(['live', 'new 2 live live-local set'])
})

test('print, get and explain read the files', async () => {
  const project = createProject(FILES)
  const print = await run(project, [CLI, 'print', 'app.config.md'])
  expect([JSON.parse(print.stdout), print.stderr]).toEqual([LIVE, expect.stringContaining('dotenv-unexpanded')])
  const get = await run(project, [CLI, 'get', 'app.config.stage.md', 'order'])
  expect(get.stdout).toBe('env local stage local set\n')
  const explain = await run(project, [CLI, 'explain', 'app.config.md', '--format', 'json'])
  expect(JSON.parse(explain.stdout).environment).toBe('live')
  expect(explain.output).not.toContain('hunter2')
})

test("a server's built module has no value from the files, even a public one", async () => {
  const project = createProject({ ...FILES, 'app.config.md': page('public=LINK') })
  expect((await project.cli('build')).status).toBe(0)
  expect(project.read('app.config.md.js') + project.read('app.config.md.d.ts')).not.toContain('hunter2')
})

test('a browser build reads and watches the files, and no other build in the process sees them', async () => {
  const main = `import { compileFile, loadConfig } from 'mdconfig/node'
    const build = (file, runtime) => compileFile(file, { runtime })
    const { compiled, dependencies } = build('app.config.md', 'browser')
    const results = [compiled.value, dependencies.flatMap((path) => path.match(/\\.env[.\\w]*$/) ?? []), 'A' in process.env]
    loadConfig('app.config.md')
    results.push(build('other.config.md', 'browser').compiled.value, build('other.config.md', 'server').compiled.value)
    console.log(JSON.stringify([...results, process.env.A]))`
  const project = createProject({
    ...FILES,
    'app.config.md': page('public=A,B,C,D,E,LINK'),
    'other.config.md': '<!-- mdconfig variables public=A environments=live -->\n- a: ${A:-unset}',
    'other.config.live.md': '- a: live',
    'main.js': main,
  })
  const watched = ['.env', '.env.local', '.env.live', '.env.live.local']
  expect(printed(await run(project, ['main.js']))).toEqual([
    LIVE,
    watched,
    false,
    { a: 'unset' },
    { a: 'unset' },
    'env',
  ])
})

test.skipIf(process.platform === 'win32')('a file that cannot be read is a diagnostic of a browser build', async () => {
  const main = `import { compileFile } from 'mdconfig/node'
    const build = () => compileFile('app.config.md', { runtime: 'browser', source: '<!-- mdconfig dotenv -->\\n- a: 1' })
    // Root can read every file.
    if (process.getuid() === 0) process.setuid(65534)
    console.log(JSON.stringify(build().diagnostics.map(({ message }) => message)))`
  const project = createProject({ 'package.json': { type: 'module' }, '.env': 'A=1', 'main.js': main })
  chmodSync(project.path('.'), 0o755)
  chmodSync(project.path('.env'), 0o000)
  expect(printed(await project.node('main.js'))).toEqual(['.env cannot be read: EACCES'])
})
