import { parseEnv } from 'node:util'
import dotenv from 'dotenv'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { CLI, createProject, printed, SETTINGS } from '../../../test/support/project.mjs'
import { convert } from '../src/convert.ts'
import { parse, stringify } from '../src/index.ts'
import { looksSecret } from '../src/write/convert/secrets.ts'
import { fuzz, hostileText } from './generate.ts'

const EXAMPLE = `# Copy this to .env

# Where the *server*
# listens | waits
PORT=3000
DEBUG=false # Logs more
JWT_EXPIRY_MINUTES=10
JWT_SECRET=hunter2
DATABASE_URL=postgres://me:hunter2@db/shop
VERSION=1.10
# Unset means no mail.
# SMTP_PORT=25
SENDER=
`

test('convert --settings writes a table, with comments as descriptions and no secret', async () => {
  const project = createProject({ '.env.example': EXAMPLE })
  const { stdout, stderr } = await project.cli('convert', '.env.example', '--settings')
  expect(stdout).toBe(`<!-- mdconfig settings=only -->

> Copy this to .env

| Variable             | Type    | Default            | Description                           |
| -------------------- | ------- | ------------------ | ------------------------------------- |
| \`PORT\`               | port    | \`3000\`             | Where the \\*server\\* listens \\| waits |
| \`DEBUG\`              | boolean | \`false\`            | Logs more                             |
| \`JWT_EXPIRY_MINUTES\` | number  | \`10\`               |                                       |
| \`JWT_SECRET\`         | secret  |                    |                                       |
| \`DATABASE_URL\`       | secret  |                    |                                       |
| \`VERSION\`            | string  | \`1.10\`             |                                       |
| \`SMTP_PORT\`          | port    | (for example \`25\`) | Unset means no mail.                  |
| \`SENDER\`             | string  |                    |                                       |
`)
  expect(stderr).toMatch(/line 8: JWT_SECRET looks like a secret.*\n.*line 9: DATABASE_URL/)
  expect(stderr).not.toContain('hunter2')
  expect(parse(stdout, { strict: 'all' })).toEqual({
    PORT: 3000,
    DEBUG: false,
    JWT_EXPIRY_MINUTES: 10,
    VERSION: '1.10',
  })
})

test.each([
  ...['DB_PASSWORD=1234', 'SECRET_KEY_BASE=abc', 'apiKey=', 'SMTP_PASS=x', 'A=ghp_abcdefghij'].map((line) => [
    line,
    true,
  ]),
  ...['TOKEN_MINUTES=10', 'MAX_TOKENS=9', 'KEY_FILE=a.pem', 'PUBLIC_KEY=abc', 'SHOW_PASSWORD=true', 'MONKEY=a'].map(
    (line) => [line, false],
  ),
])('%s looks secret: %s', (line, isSecret) => expect(looksSecret(...line.split('='))).toBe(isSecret))

test('a name in lower case keeps its variable', async () => {
  expect(parse(await convert('http_proxy=a\nB=1', 'env', { settings: true }), { env: { http_proxy: 'b' } })).toEqual({
    http_proxy: 'b',
    B: 1,
  })
})

test("a group's title becomes a label, and no comment is lost", async () => {
  const page = await convert('# Web Server\nPORT=1\nHOST=a\n\n# port: 2\nB=3', 'env', { settings: true })
  expect(page).toMatch(/^\| \*\*Web Server\*\* [ |]+\n\| `PORT`.*^\| `B` [^\n]* port: 2 /ms)
  expect(parse(page, { strict: 'all' })).toEqual({ PORT: 1, HOST: 'a', B: 3 })
})

test('a default reads back as it was, or a warning says that it is left out', async () => {
  const holds = async (text) => {
    const source = `# ${text.replace(/[\r\n]/g, ' ')}\nA='x${text.replaceAll("'", '')}'`
    const warnings = []
    const page = await convert(source, 'env', { settings: true, onWarning: (message) => warnings.push(message) })
    expect(parse(page, { strict: 'all' })).toEqual(warnings.length > 0 ? {} : dotenv.parse(source))
  }
  await fc.assert(fc.asyncProperty(hostileText, holds), fuzz(200))
})

test('other data is written so that it reads back where settings are on', () => {
  const value = [
    { Name: 'a', Default: 'b' },
    { Name: 'c', Default: 'd' },
  ]
  expect(parse(stringify(value, { settings: 'only' }), { settings: 'only' })).toEqual(value)
})

test('env prints a template that gives the defaults, and reads no variable', async () => {
  const project = createProject({
    'env.config.md': `${SETTINGS}| \`MOTTO\` | | \`it's #1\` | |\n| \`PW\` | secret | \`hunter2\` | |\n`,
  })
  const { stdout } = await project.run(process.execPath, [CLI, 'env', 'env.config.md'], { env: { PORT: '4711' } })
  expect(stdout).toMatch(/^# Where the server listens\.\n# Takes a port, from 0 to 65535\.\nPORT=3000\n\n/)
  expect(stdout).toContain('# A Postgres address.\n# Required. A secret')
  const values = {
    PORT: '3000',
    LOG_LEVEL: 'info',
    DATABASE_URL: '',
    ADMINS: '[]',
    SMTP_PORT: '',
    MOTTO: "it's #1",
    PW: '',
  }
  expect([dotenv.parse(stdout), parseEnv(stdout)]).toEqual([values, values])
})

test("env has every environment's variables, and sets none over a layer", async () => {
  const project = createProject({
    'a.config.md':
      '<!-- mdconfig settings variables environments=live -->\n\n- host: ${HOST:-here} _Its name_\n- key: k\n\n| Variable | Default |\n| - | - |\n| PORT | 1 |',
    'a.config.live.md': '- key: ${KEY}\n- PORT: 2',
  })
  expect((await project.cli('env', 'a.config.md')).stdout).toBe(
    '# Its name\nHOST=here\n\n# Takes a number such as 80 or 0.5. By default "1", unless a file changes it.\nPORT=\n\n# Required.\nKEY=\n',
  )
  expect((await project.cli('env', 'a.config.live.md')).stdout).toContain('PORT=2')
})

test('a README is a config through include, and Node loads its .env', async () => {
  const project = createProject({
    'package.json': { type: 'module', mdconfig: { include: ['README.md', '**/*.config.md'] } },
    'README.md': `${SETTINGS}\n## Install\n\nNote: run\n\n- npm: i\n- npm: start\n`,
    '.env': 'DATABASE_URL=pg://a\nPORT=1',
    'app.js': "import env from './README.md'\nconsole.log(JSON.stringify(env))",
  })
  const run = await project.node('--env-file=.env', '--import', 'mdconfig/register', 'app.js')
  expect(printed(run)).toEqual({ PORT: 1, LOG_LEVEL: 'info', DATABASE_URL: 'pg://a', ADMINS: [] })
  expect(await project.cli('check')).toMatchObject({ status: 0, stdout: '1 config checked: no problems\n' })
})
