import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CLI, createProject, ROOT } from '../../../test/support/project.mjs'

const read = (guide) => readFileSync(join(ROOT, 'docs/guides', `${guide}.md`), 'utf8')

/** A fenced block is a file if the sentence that introduces it ends with a colon and has a file name in backticks. */
function filesOf(guide) {
  const files = {}
  for (const [, paragraph, content] of read(guide).matchAll(/((?:^.+\n)+)\n```\w+\n([\s\S]*?)^```$/gm)) {
    const lastSentence = paragraph.split(/\.\s/).at(-1)
    const name = /`([\w./]*\.(?:md|c?js|json|yml|env)|Dockerfile)`[^`]*:\n$/.exec(lastSentence)?.[1]
    if (name) files[name] = content
  }
  return files
}

/** A project with the files of a guide, and the `package.json` that all guides assume. */
const projectOf = (guide) => createProject({ 'package.json': filesOf('precedence')['package.json'], ...filesOf(guide) })

/** The variables that the guides read must not come from the shell that runs these tests. */
const UNSET = { PORT: undefined, DATABASE_URL: undefined, MDCONFIG_ENV: undefined }

/** Runs a command of the form `NAME=value node …` or `NAME=value npx mdconfig …`, without a shell. */
function run(project, command, variables = {}) {
  const env = { ...UNSET }
  const words = command.split(' ')
  while (words[0].includes('=')) {
    const [name, value] = words.shift().split('=')
    env[name] = value
  }
  const args = words[0] === 'npx' ? [CLI, ...words.slice(2)] : words.slice(1)
  return project.run(process.execPath, args, { env: { ...env, ...variables } })
}

/** The standard output of a command that must succeed without a warning. */
async function outputOf(project, command, variables) {
  const { status, stdout, stderr, output } = await run(project, command, variables)
  expect({ status, stderr }, output).toEqual({ status: 0, stderr: '' })
  return stdout.trimEnd()
}

/** The line in a guide's `sh` blocks that contains the text. */
function commandIn(guide, text) {
  const lines = Array.from(read(guide).matchAll(/^```sh\n(.*?)^```/gms)).flatMap(([, block]) => block.split('\n'))
  const command = lines.find((line) => line.includes(text))
  expect(command, `a command with ${text}`).toBeDefined()
  return command
}

const HOOK = 'node --import mdconfig/register'

test('each source in the diagram wins over those below it', async () => {
  const files = filesOf('precedence')
  const project = projectOf('precedence').write({
    'app.js': "import app from './app.config.md'\nconsole.log(app.PORT)",
  })
  const [variable, ...sources] = Array.from(
    read('precedence').matchAll(/^ +[▲│] +\d\. .* (\S+)$/gm),
    ([, name]) => name,
  )
  const portIn = (text) => /\d{4}/.exec(text)[0]
  expect(new Set([variable, ...sources.map((name) => files[name])].map(portIn)).size).toBe(6)

  const explained = await outputOf(project, commandIn('precedence', 'explain'))
  for (const name of sources.slice(1)) expect(explained).toContain(name)
  expect(await outputOf(project, commandIn('precedence', 'mdconfig get'))).toBe(portIn(variable))

  const start = `NODE_ENV=production ${HOOK} app.js`
  expect(await outputOf(project, `${variable} ${start}`)).toBe(portIn(variable))
  for (const name of sources) {
    expect(await outputOf(project, start), name).toBe(portIn(files[name]))
    project.write({ [name]: files[name].replace(/^.*PORT.*\n/m, '') })
  }
})

test('the four ways to load a config read the variable when the program starts', async () => {
  const project = projectOf('ways-to-load')
  const start = (command) => outputOf(project, command, { PORT: '4000' })
  expect(await start(commandIn('ways-to-load', 'app.js'))).toBe('4000')
  expect(await start(`${HOOK} worker.js`)).toBe('4000\n8080')
  expect(await start('node script.js')).toBe('4000')

  expect((await run(project, commandIn('ways-to-load', 'build'))).status).toBe(0)
  project.remove('env.config.md')
  expect(await start('node built.js')).toBe('4000')
})

test('a shipped server starts with the arguments for Docker and pm2, and a knexfile needs no hook', async () => {
  const DATABASE_URL = 'postgres://shop:hunter2@db/shop'
  const project = projectOf('shipping').write({
    'server.js': "import env from './env.config.md'\nconsole.log(JSON.stringify(env), env.DATABASE_URL)",
    'tool.js': "import knexfile from './knexfile.js'\nconsole.log(knexfile.connection)",
    database_url: `${DATABASE_URL}\n`,
  })
  const started = `{"PORT":3000,"DATABASE_URL":"[secret]"} ${DATABASE_URL}`

  const check = commandIn('shipping', 'check --env')
  expect(await run(project, check)).toMatchObject({ status: 1, output: expect.stringContaining('DATABASE_URL') })
  expect((await run(project, check, { DATABASE_URL })).status).toBe(0)

  const docker = JSON.parse(/^CMD (.*)/m.exec(project.read('Dockerfile'))[1]).join(' ')
  expect(await outputOf(project, docker, { DATABASE_URL })).toBe(started)
  expect(await outputOf(project, commandIn('shipping', '_FILE').replace('/run/secrets/', ''))).toBe(started)
  expect(await outputOf(project, 'node tool.js', { DATABASE_URL })).toBe(DATABASE_URL)

  // The hook must be found from a folder outside the project, where pm2 may have been started.
  const [app] = createRequire(import.meta.url)(project.path('ecosystem.config.cjs')).apps
  const options = { cwd: project.path('..'), env: { ...UNSET, ...app.env, DATABASE_URL } }
  const { output } = await project.run(process.execPath, [...app.node_args, join(app.cwd, app.script)], options)
  expect(output).toBe(`${started}\n`)
})

test('the tests in the testing guide pass', async () => {
  const output = await outputOf(projectOf('testing'), commandIn('testing', '--test'))
  expect(output).toMatch(/ pass 3$/m)
})

test('a feature flag is switched by a layer, a variable and the set command', async () => {
  const project = projectOf('feature-flags')
  expect(await outputOf(project, `${HOOK} shop.js`)).toBe('old checkout')
  expect(await outputOf(project, commandIn('feature-flags', 'MDCONFIG_ENV'))).toBe('new checkout')
  expect(await outputOf(project, commandIn('feature-flags', 'READ_ONLY'))).toBe('closed')

  const before = project.read('flags.config.md')
  await outputOf(project, commandIn('feature-flags', 'mdconfig set'))
  expect(project.read('flags.config.md')).toBe(before.replace('[ ] New', '[x] New'))
})

test('a translation falls back to English, and a typo in its keys fails the check', async () => {
  const project = projectOf('translations')
  const comments = Array.from(project.read('cart.js').matchAll(/\/\/ (.*)/g), ([, text]) => text)
  expect(await outputOf(project, `${HOOK} cart.js`)).toBe(comments.join('\n'))

  const check = commandIn('translations', 'mdconfig check')
  expect((await run(project, check)).status).toBe(0)
  project.write({ 'locales/de.config.md': project.read('locales/de.config.md').replace('greeting', 'greting') })
  expect(await run(project, check)).toMatchObject({ status: 1, output: expect.stringContaining('near-miss-key') })
})
