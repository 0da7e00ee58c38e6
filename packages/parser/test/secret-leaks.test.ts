import { inspect } from 'node:util'
import { describe, expect, test } from 'vitest'
import { CLI, createProject } from '../../../test/support/project.mjs'
import { applyFix } from '../src/edit.ts'
import { parseDocument } from '../src/index.ts'
import { createCompiler } from '../src/node/compiler/compiler.ts'
import { loadConfig } from '../src/node.ts'

const HEADER = '| Setting | Variable | Type | Default |\n| - | - | - | - |\n'
const page = (options, rows, rest = '') => `<!-- mdconfig settings ${options} -->\n\n${HEADER}${rows}\n\n${rest}`
const PASSWORD = '| db.password | DB_PASSWORD | secret | |'

function bundle(files, runtime = 'server') {
  const path = createProject(files).path('app.config.md')
  return createCompiler().compile(path, { bundle: { runtime, env: {} }, overrides: {}, mode: 'staging' })
}

describe("an override's secret", () => {
  const OBJECT = `| db | | object | |\n${PASSWORD}`
  const CASES = [
    ['a dotted key', '', PASSWORD, 'o.json', '{"db.password": "hunter2"}'],
    ['a dotted key in Markdown', '', PASSWORD, 'o.md', '- db.password: hunter2'],
    ['a dotted key in camel case', 'keys=camel', PASSWORD, 'o.md', '- db.password: hunter2'],
    ['the variable', '', PASSWORD, 'o.yml', 'DB_PASSWORD: hunter2'],
    ["the row's name", 'keys=camel', '| DB_PASSWORD | | secret | |', 'o.yml', 'DB_PASSWORD: hunter2'],
    ['JSON in a pair', '', OBJECT, 'o.md', '- db: `{"password": "hunter2"}`'],
    ['JSON in a string', '', OBJECT, 'o.yml', `db: '{"password": "hunter2"}'`],
    ['a fallback', 'variables', PASSWORD, 'o.md', '## db\n\n- password: ${PW:-hunter2}'],
    ['a nested fallback', 'variables', PASSWORD, 'o.md', '- db.password: ${PW:-${OLD:-hunter2}}'],
    ['text beside a variable', 'variables', PASSWORD, 'o.md', '- db.password: hunter2${PW:-}'],
  ]

  test.each(CASES)('is loaded, but not bundled or logged: %s', (_, options, rows, name, text) => {
    const files = { 'app.config.md': page(`${options} overrides=./${name}`, rows), [name]: text }
    const { compiled, diagnostics } = bundle(files)
    expect(diagnostics.map(({ code }) => code)).toEqual(['override-skipped'])
    expect(compiled.module().code).not.toContain('hunter2')

    const config = loadConfig(createProject(files).path('app.config.md'), { env: {} })
    expect(config.dbPassword ?? config.db.password).toBe('hunter2')
    expect(inspect(config, { depth: null })).not.toContain('hunter2')
  })

  test("a bundle keeps a fallback's variable, with the page's default", async () => {
    const { compiled } = bundle({
      'app.config.md': page('variables overrides=./o.md', '| token | | secret | dev-1 |'),
      'o.md': '- token: ${PW:-hunter2}',
    })
    const project = createProject({
      'config.mjs': compiled.module().code,
      'main.mjs': "import config from './config.mjs'\nconsole.log(config.token)",
    })
    expect((await project.run(process.execPath, ['main.mjs'])).stdout).toBe('dev-1\n')
    expect((await project.run(process.execPath, ['main.mjs'], { env: { PW: 'late' } })).stdout).toBe('late\n')
  })

  test('two spellings of one parent are merged', () => {
    const project = createProject({ 'app.config.md': page('', `${PASSWORD}\n| db.port | | port | 1 |`) })
    const overrides = [{ 'db.port': '2', db: { password: 'a' } }]
    const config = loadConfig(project.path('app.config.md'), { env: {}, overrides })
    expect({ ...config.db }).toEqual({ password: 'a', port: 2 })
  })
})

describe('a secret in a page, a base or a layer', () => {
  const layered = (layer, rows = PASSWORD) => ({
    'app.config.md': page('values=typed variables environments=staging', rows),
    'app.config.staging.md': layer,
  })
  const single = (rows, rest) => ({ 'app.config.md': page('values=typed variables', rows, rest) })
  const CASES = [
    ['secret-in-browser', single('| token | | secret | hunter2 |')],
    ['secret-in-browser', single('| db | DB | object | `{"password":"hunter2"}` |\n| db.password | | secret | x1 |')],
    ['secret-in-browser', layered('## db\n\n- password: ${PW:-hunter2}')],
    ['unclear-default', single('| token | | secret | my hunter2 key |')],
    ['unread-row', single('| token | | secret | ab|hunter2 |')],
    ['unread-row', single('| `A`, `B` | | secret | hunter2 |')],
    ['duplicate-key', single('| token | | secret | hunter2 |\n| token | | secret | hunter22 |')],
    ['duplicate-key', single('| token | | secret | hunter2 |', '- token: hunter22')],
    ['duplicate-key', layered('## db\n\n- password: hunter2\n- password: hunter22')],
    ['needs-backticks', single('| token | | secret | |', '- token: a*hunter2*b')],
    ['needs-backticks', layered('## db\n\n- password: a*hunter2*b')],
    ['wrong-type', layered('- db: `{"password":"hunter2"`', `| db | | object | |\n${PASSWORD}`)],
    ['wrong-type', layered('- token\n  - hunter2', '| token | | secret | hunter2 |')],
    ['dropped-text', single('| token | | secret | |', '## token\n\nhunter2 is it')],
    ['no-space', single('| token | | secret | |', '- token:a _hunter2_')],
    ['unknown-key', layered('## db\n\n- pasword: hunter2')],
    ['unknown-key', layered('- DB_PASSWORD: hunter2')],
    ['bad-variable', layered('## db\n\n- password: ${hunter2 x}')],
  ]

  test.each(CASES)('is in no part of %s (%#)', (code, files) => {
    const { diagnostics } = bundle(files, 'browser')
    expect(diagnostics.map((diagnostic) => diagnostic.code)).toContain(code)
    expect(JSON.stringify(diagnostics)).not.toContain('hunter')
  })

  test('a fix that wraps a secret still works', () => {
    const text = page('', '| token | | secret | |', '- token: a*hunter2*b')
    const [{ fixes }] = parseDocument(text).diagnostics
    expect(parseDocument(applyFix(text, fixes[0])).value.token).toBe('a*hunter2*b')
  })

  const EXTENDED = {
    'base.md': page('', '| token | TOKEN | string | hunter2 |\n| db | DB | object | `{"password":"hunter2","n":1}` |'),
    'app.config.md': page(
      'extends=./base.md environments=staging overrides=./o.md',
      '| token | | secret | |\n| db.password | | secret | |',
    ),
    'app.config.staging.md': '- token: hunter2\n- db: `{"password":"hunter2"}`',
    'o.md': '- db.password: hunter2',
  }

  test.each([false, true])(
    'is not in the declaration if an extending file makes it secret (literal: %s)',
    (literal) => {
      const { code } = bundle(EXTENDED).compiled.declaration({ literal })
      expect(code).toContain('token')
      expect(code).not.toContain('hunter2')
    },
  )

  test.each([
    'env app.config.md',
    'explain app.config.staging.md',
    'explain app.config.md db',
    'explain app.config.staging.md token --format json',
  ])('is not printed by mdconfig %s', async (command) => {
    const { stdout, stderr } = await createProject(EXTENDED).node(CLI, ...command.split(' '))
    expect(stdout).toMatch(/token|db/i)
    expect(stdout + stderr).not.toContain('hunter2')
  })
})
