import { expect, test } from 'vitest'
import { parseDocument } from '../src/index.ts'

// These shapes are common in the settings tables of real projects.

function read(rows, header = 'Variable | Default | Description') {
  const text = [header, '--- | --- | ---', ...rows].map((row) => `| ${row} |\n`).join('')
  return parseDocument(text, { edition: 2027, settings: 'only', env: {} })
}

function codesOf(rows, header) {
  return read(rows, header).diagnostics.map(({ code }) => code)
}

test.each([
  'DOOR_PIN | | A code of six digits',
  'CHAT_WEBHOOK_URL | | Where alerts go',
  'STORE_URL | | It must include the user and password',
  'RELAY_AUTH | | 中继服务的密钥',
  'VISITOR | | 访客使用的token，可以留空',
  'LOGIN | | 管理画面のパスワード',
])('reports the secret in %s', (row) => {
  expect(codesOf([row])).toEqual(['unmarked-secret'])
})

test('hides the default of a secret that only its description reveals', () => {
  const { diagnostics } = read(['RELAY_AUTH | `hunter2` | 中继服务的密钥'])
  expect(diagnostics).toHaveLength(1)
  expect(JSON.stringify(diagnostics)).not.toContain('hunter2')
})

test.each([
  ['SITE | http://localhost:PORT | The address', 'PORT | 80 | The port'],
  ['CERT_FILE | ` ` | A certificate'],
  ["ADMINS | `''` (array) | Who may sign in"],
  ['STYLE | | Either `plain` (default) or `fancy`'],
  ['STYLE | | Runs in `plain` mode (the default)'],
])('reports the default in %s', (...rows) => {
  expect(codesOf(rows)).toEqual(['doubtful-default'])
})

test.each([
  'LED_PIN | | The GPIO pin of the lamp',
  'RESET_URL | | Where users change a password',
  'BUDGET | | 每次回复的最大token',
  'SEPARATOR | ` ` | What joins the words',
  'SITE | http://localhost:PORT | No row has that name',
])('accepts %s', (row) => {
  expect(codesOf([row])).toEqual([])
})

test('reads a Chinese header that asks whether a row is required', () => {
  expect(codesOf(['REGION | 是 | 区域', 'ZONE | 否 | 可用区'], '变量名 | 是否必须 | 说明')).toEqual([
    'missing-variable',
  ])
})

test('hides the default of every secret that shares a warning', () => {
  const { diagnostics } = read(['API_TOKEN | | A token', 'DB_PASSWORD | swordfish | A password'])
  expect(diagnostics.map(({ code }) => code)).toContain('unclear-default')
  expect(JSON.stringify(diagnostics)).not.toContain('swordfish')
})

test.each([
  ['Required variables', ['unenforced-rule']],
  ['必須の設定', ['unenforced-rule']],
  ['Required and optional variables', []],
  ['Variables', []],
])('checks a table under the heading %s', (heading, codes) => {
  const text = `## ${heading}\n\n| Variable | Description |\n| --- | --- |\n| REGION | Where it runs |\n`
  const { diagnostics } = parseDocument(text, { edition: 2027, settings: 'only', env: {} })
  expect(diagnostics.map(({ code }) => code)).toEqual(codes)
})
