import dotenv from 'dotenv'
import { expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { convert } from '../src/convert.ts'
import { parse } from '../src/index.ts'
import { compileFile } from '../src/node.ts'
import { isSecretName } from '../src/read/settings/secret-names.ts'

/** Converts a `.env` text, and returns the page, the warnings, and each row's cells by its name. */
async function toTable(text) {
  const warnings = []
  const page = await convert(text, 'env', { settings: true, onWarning: (message) => warnings.push(message) })
  const cells = page.split('\n').map((line) => line.split(/(?<!\\)\|/).map((cell) => cell.trim()))
  const rows = Object.fromEntries(cells.map(([, name = '', ...rest]) => [name.replaceAll('`', ''), rest.slice(0, -1)]))
  return { page, warnings, rows }
}

test.each([
  '# API_TOKEN=hunter2\nAPI_TOKEN=new',
  '#export API_TOKEN = "a hunter2"\nAPI_TOKEN=new',
  '## api_token=a hunter2\nA=1',
  '# API_TOKEN: hunter2\nAPI_TOKEN=new',
  '# API_TOKEN=a\n# API_TOKEN=hunter2\nA=1',
  '# API_TOKEN=hunter2\n\nAPI_TOKEN=new\n\n# API_TOKEN=hunter2',
  'API_TOKEN=new # Before, API_TOKEN=hunter2 worked.',
  '# It is hunter2.\nDB_PASSWORD=hunter2',
  'DB_PASSWORD=abc#hunter2',
  'DB_PASSWORD=#hunter2',
  'DB_PASSWORD=abc#def hunter2 # The password',
  '# DB_PASSWORD=abc#hunter2',
  'DB=postgres://me:hunter2#a@db/shop',
  'DB=postgres://me:a#hunter2@db/shop',
  'HOOK=https://example.com/?token=hunter2',
  '# Such as postgres://me:hunter2@db/shop\nDB=',
  '# Was ghp_hunter2hunter2\nA=1',
  '# TLS_KEY="a\n# hunter2\n# b"\nTLS_KEY=c',
  'A=-----BEGIN PRIVATE KEY-----\nhunter2=\n-----END PRIVATE KEY-----',
  'PUBLIC_BUCKET_SECRET_KEY=hunter2',
  'ADMIN_SITE_TOKEN=hunter2',
])('no secret is copied from %j', async (text) => {
  const { page, warnings } = await toTable(text)
  expect(page + warnings.join()).not.toContain('hunter2')
  expect(() => parse(page, { strict: 'all' })).not.toThrow()
})

test('the comments around a secret are kept', async () => {
  const { rows } = await toTable('# The password.\n# DB_PASSWORD=old\nDB_PASSWORD=abc#rest # Ask Ann.')
  expect(rows.DB_PASSWORD).toEqual(['secret', '', 'The password. Ask Ann.'])
})

test('names of secrets are told from names that only mention one', () => {
  const secrets = ['DB_PASSWORD', 'API_TOKEN', 'db.password', 'apiKey', 'SITE_TOKEN', 'CACHE_API_KEY']
  const others = ['TOKEN_TTL', 'CACHE_PREFIX_KEY', 'SORT_KEY', 'CAPTCHA_SITE_KEY', 'PUBLIC_KEY', 'PRIVATE_DISK']
  expect([...secrets, ...others].filter(isSecretName)).toEqual(secrets)
})

test.each([
  ...['replace-me', 'your-password', 'your_client_id_here', 'ChangeMe', 'YOURUSERNAME', '<client id>', 'xxxx-xxxx'],
  ...['TODO', 'id-goes-here', 'https://your-app.example.com', '[client-id]', 'REPLACE_WITH_ID'],
])('the placeholder %s is not a default', async (value) => {
  const { page, warnings } = await toTable(`CODE=${value}`)
  expect(parse(page, { strict: 'all' })).toEqual({})
  expect(warnings).toEqual(['line 1: CODE looks like a placeholder, so it gets no default'])
})

test.each([
  ['CACHE_PREFIX_KEY', 'shop', 'string', 'shop'],
  ['FROM', 'Shop <shop@example.com>', 'string', 'Shop <shop@example.com>'],
  ['QUEUE', 'exchange-items', 'string', 'exchange-items'],
  ['PORT', '3000', 'port', 3000],
  ['DB_PORT', '', 'port', undefined],
  ['SERIAL_PORT', 'COM1', 'string', 'COM1'],
  ['REPORT', '80', 'number', 80],
  ['API', 'https://example.com/a', 'url', 'https://example.com/a'],
  ['API_URL', '/api', 'string', '/api'],
  ['CACHE', 'localhost:6379', 'string', 'localhost:6379'],
  ['ORIGINS', 'http://a/,http://b/', 'string', 'http://a/,http://b/'],
  ['SPEED', '1.0', 'number', 1],
  ['API_VERSION', '1.0', 'string', '1.0'],
  ['ZIP', '01234', 'string', '01234'],
])('%s=%s has the type %s', async (name, text, type, value) => {
  const { page, rows } = await toTable(`${name}=${text}`)
  expect([rows[name][0], parse(page, { strict: 'all' })[name]]).toEqual([type, value])
})

test.each([
  '# Required\nA=',
  'A= # (required)',
  '# The host. REQUIRED.\nA=b',
  '# Required\nB=\nA=',
  '# Required\nA=b\nB=',
])('%j makes a row required', async (text) => {
  const { page } = await toTable(text)
  expect(() => parse(page, { env: { B: 'b' } })).toThrow('A is not set')
  expect(parse(page, { strict: 'all', env: { A: 'a', B: 'b' } }).A).toBe('a')
})

test.each([
  '# Not required\nA=b',
  '# Required if B is set\nA=b',
  '# Only required in production\nA=b',
  '# Whether a login is required\nA=b',
  '# -----\n# REQUIRED: MAIL\n# -----\nA=b',
  '# Required\nB=\nC=\n\nA=b',
])('%j leaves a row its default', async (text) => {
  expect(parse((await toTable(text)).page, { env: { B: 'b', C: 'c' } }).A).toBe('b')
})

test('a commented-out variable gets a row even with a note after it', async () => {
  const { page, rows } = await toTable('# STORE=local (local | s3)\n#  export WAIT=5 - in seconds\nA="b\n# C=1\n"')
  expect(rows.STORE).toEqual(['`local` \\| `s3`', '(for example `local`)', '(local \\| s3)'])
  expect(rows.WAIT).toEqual(['number', '(for example `5`)', 'in seconds'])
  expect(parse(page, { strict: 'all', env: { STORE: 's3' } })).toEqual({ STORE: 's3' })
})

test('a variable in a value gets the warning of a plain conversion', async () => {
  const text = 'API=http://${HOST}/api'
  const expected = []
  await convert(text, 'env', { onWarning: (message) => expected.push(message) })
  expect(expected).toHaveLength(1)
  expect((await toTable(text)).warnings).toEqual(expected)
})

test('a long cell does not pad the other rows', async () => {
  const { page } = await toTable(`# ${'word '.repeat(200)}\nA=${'a'.repeat(500)}\nB=1`)
  expect(page).toContain('\n| `B`      | number | `1`     |             |\n')
})

test('--settings is a usage error for another language', async () => {
  const result = await createProject({ 'a.json': '{"a":1}' }).cli('convert', 'a.json', '--settings')
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('only a .env file') })
})

test('env keeps headings, labels and examples, but not the example of a secret', async () => {
  const { page } = await toTable('# --- Mail ---\n# SMTP_HOST=mail.test\n')
  const storage = '| Variable | Type | Example |\n| - | - | - |\n| `DIR` | path | `/tmp` |\n| `PW` | secret | hunter2 |'
  const project = createProject({ 'a.config.md': `${page}\n## File \`storage\` ##\n\n${storage}\n` })
  const { stdout } = await project.cli('env', 'a.config.md')
  expect(stdout).toContain(
    '# --- Mail ---\n\n# For example: mail.test\nSMTP_HOST=\n\n# --- File storage ---\n\n# For example: /tmp\nDIR=\n',
  )
  expect(stdout).not.toContain('hunter2')
  expect(dotenv.parse(stdout)).toEqual({ SMTP_HOST: '', DIR: '', PW: '' })
})

test('env keeps an underlined heading, and leaves out the example of an object that holds a secret', async () => {
  const rows = '| `db` | `DB` | object | (for example `{"pw":"hunter2"}`) |\n| `db.pw` | | secret | |'
  const page = `<!-- mdconfig settings=only -->\n\nData\n----\n\n| Setting | Variable | Type | Default |\n|-|-|-|-|\n${rows}`
  const { stdout } = await createProject({ 'a.config.md': page }).cli('env', 'a.config.md')
  expect(stdout).toMatch(/^# --- Data ---\n\n.*^DB=/ms)
  expect(stdout).not.toContain('hunter2')
})

const PUBLIC_ENV = `NEXT_PUBLIC_API=https://a.example
VITE_TITLE=Shop
PUBLIC_SIZE=3
MY_PUBLIC_NAME=server
VITE_API_KEY=hunter2
NEXT_PUBLIC_DB=postgres://me:hunter2@db/shop
PUBLIC_BUCKET_SECRET=
`

test.each([
  [{}, [], '<!-- mdconfig edition=2027 settings=only -->'],
  [{}, ['--edition', '2027'], '<!-- mdconfig edition=2027 -->'],
  [{ edition: 2027 }, [], '| Variable'],
])('with %j and %j, a browser gets the rows with a public prefix, and no secret', async (mdconfig, flags, start) => {
  const project = createProject({ 'package.json': { mdconfig }, '.env': PUBLIC_ENV })
  const { stderr } = await project.cli('convert', '.env', '--settings', ...flags, '-o', 'a.config.md')
  expect(project.read('a.config.md').slice(0, start.length)).toBe(start)
  expect(project.read('a.config.md')).not.toContain('hunter2')
  expect(stderr).toContain('VITE_API_KEY has a public prefix, but it looks like a secret')

  const { compiled, diagnostics } = compileFile(project.path('a.config.md'), { runtime: 'browser' })
  expect(diagnostics).toEqual([])
  expect(compiled.value).toEqual({ NEXT_PUBLIC_API: 'https://a.example', VITE_TITLE: 'Shop', PUBLIC_SIZE: 3 })
})

test('a page with no public row gets neither the column nor the edition', async () => {
  expect((await toTable('PORT=80\nVITE_API_KEY=hunter2')).page).not.toMatch(/Public|edition/)
})
