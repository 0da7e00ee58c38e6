import { expect, test } from 'vitest'
import { CLI, createProject, SETTINGS, SHOP } from '../../../test/support/project.mjs'
import { displayWidth } from '../src/base/source/width.ts'
import { PathError, resolvePath } from '../src/read/model/typed-path.ts'
import { readSource } from '../src/resolve/read-source.ts'

const PAGE = '## server\n\n- port: 8080\n- ~~host: shop~~\n'
const run = (input, ...args) => createProject({}).run(process.execPath, [CLI, ...args], { input })
const explain = (input, ...args) => run(input, 'explain', '-', ...args)

test('shows what each line became', async () => {
  expect(await explain(PAGE, '--values', 'typed')).toMatchObject({
    status: 0,
    stdout: ` 1  ## server        │ server  map of 1 key
 2                   │
 3  - port: 8080     │ server.port = 8080
 4  - ~~host: shop~~ │ comment
`,
  })
})

test('aligns wide, long and unprintable lines, also in a file with errors', async () => {
  const { status, stdout } = await explain(`- 名称: ${'店'.repeat(200)}\n- a: \u001b[2J\tb\n- a: 2\n`)
  const rows = stdout.split('\n').slice(0, 3)
  expect(new Set(rows.map((row) => displayWidth(row.split('│')[0]))).size).toBe(1)
  expect(Math.max(...rows.map(displayWidth))).toBeLessThanOrEqual(120)
  expect(stdout).not.toContain('\u001b')
  expect(stdout).toContain('error duplicate-key')
  expect(status).toBe(1)
})

test('gives a value with its place, and runs no schema', async () => {
  const project = createProject({ 'a.md': `<!-- mdconfig schema=./s.mjs -->\n${SHOP}`, 's.mjs': 'process.exit(9)' })
  const { status, stdout } = await project.cli('explain', 'a.md', 'Shop.Shipping.1.Price', '--format', 'json')
  expect(status).toBe(0)
  expect(JSON.parse(stdout)).toMatchObject({
    path: ['Shop', 'Shipping', 1, 'Price'],
    value: '4.90',
    places: [{ file: 'a.md', line: 32, column: 12 }],
  })
})

test.each([
  ['server.port', 0, /^server.port = "8080"\n {2}string, from <stdin>:3:9\n/],
  ['server.host', 1, /ended at server, .*4 {2}- ~~host: shop~~ │ comment/s],
  ['server.prot', 1, /Did you mean server.port\?/],
  ['port', 1, /Did you mean server.port\?/],
  ['server[', 2, /cannot read the path/],
])('answers for %s', async (path, status, answer) => {
  const result = await explain(PAGE, path)
  expect(result.stdout + result.stderr).toMatch(answer)
  expect(result.status).toBe(status)
})

const { root } = readSource('- a\n  - b: 1\n- a.b: 2\n- a.c: 3\n- .env: 4\n- x y\n  - one\n')

test.each([
  ['', [], []],
  ['a.b', ['a', 'b'], []],
  ['["a.b"]', ['a.b'], []],
  ['a.c', ['a.c'], []],
  ['.env', ['.env'], []],
  ['x y.0', ['x y', 0], []],
  ["['x y'][0]", ['x y', 0], []],
  ['x y.1.name', ['x y'], [1, 'name']],
  ['a.new[0]', ['a'], ['new', 0]],
  ['constructor', [], ['constructor']],
])('resolves %j', (typed, found, missing) => {
  expect(resolvePath(root, typed)).toMatchObject({ found, missing })
})

test.each(['a[', '[b]', 'a[0]b', 'a..b', 'a.', '["\\x"]'])('refuses the path %s', (typed) => {
  expect(() => resolvePath(root, typed)).toThrow(PathError)
})

test('--strict=all fails on advice, and --allow leaves out the codes that it names', async () => {
  const check = (...flags) => createProject({ 'a.md': '- a: Do *not* close\n- b:1\n' }).cli('check', 'a.md', ...flags)
  const codes = JSON.parse((await check('--format', 'json')).stdout).map(({ code }) => code)
  expect(codes).toHaveLength(2)
  expect((await check('--strict', '--allow', 'no-space')).status).toBe(0)
  expect((await check('--strict=all', '--allow', 'no-space')).status).toBe(1)
  expect(await check('--strict=all', '--allow', codes.join())).toMatchObject({
    status: 0,
    stdout: '1 config checked: no problems\n',
  })
})

test("shows each row's key, type, default and variable, and why a table was passed over", async () => {
  const page = `${SETTINGS}\n| Method | Path |\n| - | - |\n| GET | / |\n`
  const { stdout } = await explain(page)
  expect(stdout.match(/(?<=│ ).*/g)).toEqual(
    expect.arrayContaining([
      'PORT: port = 3000  variable PORT',
      'LOG_LEVEL: "debug" | "info" | "error" = "info"  variable LOG_LEVEL',
      'DATABASE_URL: secret  required, variable DATABASE_URL',
      'SMTP_PORT: number  optional, variable SMTP_PORT',
      'no settings table: its first header is not Variable, Setting or a similar word',
    ]),
  )
  expect((await explain(page, 'SMTP_PORT')).stdout).toMatch(
    /^SMTP_PORT has no default\n {2}number, optional, variable SMTP_PORT, from <stdin>:11:3/,
  )
  const { lines } = JSON.parse((await explain(page, '--format', 'json')).stdout)
  expect(lines[6]).toMatchObject({
    path: ['PORT'],
    type: 'port',
    value: 3000,
    setting: { variable: 'PORT', required: false },
  })
})
