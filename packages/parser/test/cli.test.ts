import { once } from 'node:events'
import { readFileSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { CLI, createProject, printed, ROOT, SHOP, utf16 } from '../../../test/support/project.mjs'
import { parse } from '../src/index.ts'

describe('print', () => {
  test.each([
    ['a byte-order mark', `\ufeff${SHOP}`],
    ['UTF-16', utf16(SHOP.replaceAll('\n', '\r\n'))],
    ['big-endian UTF-16', utf16(SHOP).swap16()],
    ['CR line ends', SHOP.replaceAll('\n', '\r')],
    ['trailing spaces outside the fenced block', SHOP.replace(/(?<!you!|days\.)\n/g, '  \n')],
    ['no last line end', SHOP.trimEnd()],
  ])('gives the same value with %s, in an accented folder', async (_, content) => {
    const project = createProject({ 'réglages/shop.config.md': content })
    const result = await project.cli('print', 'réglages/shop.config.md')
    expect(printed(result)).toEqual(parse(SHOP))
    expect(result.stderr).toBe('')
  })

  test('names trailing spaces that would change a fenced value', async () => {
    const result = await createProject({ 'shop.config.md': SHOP.replaceAll('\n', ' \n') }).cli(
      'print',
      'shop.config.md',
    )
    expect(result.stderr).toMatch(/^shop.config.md:37:11 warning trailing-space: /)
    expect(printed(result)).toEqual({
      Shop: { ...parse(SHOP).Shop, 'Receipt footer': 'Thank you! \nReturns: 30 days. ' },
    })
  })

  test.each([
    [Buffer.from(SHOP, 'latin1'), /5:23 error encoding: .*legacy code page/],
    [Buffer.from(SHOP, 'utf16le'), /1:2 error encoding: .*UTF-16 without a byte-order mark/],
  ])('names the cause for another encoding: %#', async (content, message) => {
    const result = await createProject({ 'a.md': content }).cli('print', 'a.md')
    expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) })
  })

  test('reads standard input, and keeps warnings off standard output', async () => {
    const result = await createProject({}).run(process.execPath, [CLI, 'print', '-'], { input: 'a:1' })
    expect(printed(result)).toEqual({ a: '1' })
    expect(result.stderr).toContain('<stdin>:1:2 warning no-space')
  })

  test("the file's comment wins over flags, and flags over package.json", async () => {
    const project = createProject({
      'package.json': { mdconfig: { values: 'typed', keys: 'preserve', title: 'key' } },
      'a.md': '<!-- mdconfig title=skip -->\n# T\nMax Size: 1',
    })
    expect(printed(await project.cli('print', 'a.md', '--keys', 'camel', '--title=key'))).toEqual({ maxSize: 1 })
  })

  test('refuses a huge file without reading it', async () => {
    const project = createProject({ 'a.md': '' })
    truncateSync(project.path('a.md'), 3 * 2 ** 30)
    expect(await project.cli('print', 'a.md')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('too-large'),
    })
  })

  test('a closed pipe does not cause a crash', async () => {
    const running = createProject({ 'a.md': '- item\n'.repeat(100_000) }).start(process.execPath, [
      CLI,
      'print',
      'a.md',
    ])
    await once(running.child.stdout, 'data')
    running.child.stdout.destroy()
    expect([(await running.closed)[0], running.stderr]).toEqual([0, ''])
  })
})

describe('check', () => {
  const files = {
    'good.config.md': 'a: 1',
    'sub/odd.config.md': 'a:1',
    'README.md': 'a: 1\na: 2',
    'node_modules/x/bad.config.md': 'a: 1\na: 2',
  }

  test("checks the project's configs, and fails on a warning only with --strict", async () => {
    const project = createProject(files)
    const { status, stdout } = await project.cli('check')
    expect(stdout).toMatch(/^sub\/odd\.config\.md:1:2 warning no-space.*2 configs checked: 0 errors, 1 warning\n$/s)
    expect([status, (await project.cli('check', '--strict')).status]).toEqual([0, 1])
  })

  test('takes files and globs, and writes JSON or GitHub annotations', async () => {
    const project = createProject(files)
    const json = await project.cli('check', 'README.md', 'sub/*.md', '--format', 'json')
    expect(json.status).toBe(1)
    expect(JSON.parse(json.stdout)).toMatchObject([
      { file: 'README.md', code: 'duplicate-key', line: 2, column: 1 },
      { file: 'sub/odd.config.md', code: 'no-space' },
    ])
    expect((await project.cli('check', 'README.md', '--format=github')).stdout).toBe(
      '::error file=README.md,line=2,col=1,endColumn=2,title=duplicate-key::"a" is set twice%0Ahint: remove one, or rename it\n',
    )
  })

  test('does not call a file that it cannot read free of problems', async () => {
    const { status, stdout } = await createProject(files).cli('check', 'nope.config.md')
    expect([status, stdout]).toEqual([2, '0 configs checked: 1 unreadable file\n'])
  })

  test('follows include and exclude, and points at a mistake in package.json', async () => {
    const project = createProject({
      ...files,
      'package.json': { mdconfig: { include: '**/*.md', exclude: ['README.md', 'sub/**'] } },
    })
    expect((await project.cli('check')).stdout).toBe('1 config checked: no problems\n')
    project.write({ 'package.json': { mdconfig: { values: 'typo' } } })
    const { status, stdout } = await project.cli('check')
    expect(stdout).toMatch(/^package\.json:3:5 error bad-option: .*"values" cannot be "typo".*1 error/s)
    expect(status).toBe(1)
  })
})

describe('convert', () => {
  test('carries YAML comments over, and keeps numbers that would change', async () => {
    const yaml = '# The service\nnode: 3.10 # LTS\nid: 1234567890123456789\nserver:\n  # For HTTP\n  port: 80\n'
    const { stdout, stderr } = await createProject({ 'a.yml': yaml }).cli('convert', 'a.yml')
    expect(stderr).toMatch(/line 2: node becomes the string "3.10".*\n.*line 3: id becomes the string/)
    expect(parse(stdout, { strict: true })).toEqual({ node: '3.10', id: '1234567890123456789', server: { port: 80 } })
    expect(stdout).toMatch(/_LTS_.*> The service.*> For HTTP/s)
  })

  test.each([
    [
      'a.json',
      '{"id": 1234567890123456789, "n": 1.50, "rows": [{"a": true}]}',
      { id: '1234567890123456789', n: 1.5, rows: [{ a: true }] },
    ],
    ['a.toml', 'day = 2026-01-02\n[db]\nports = [1, 2]', { day: '2026-01-02', db: { ports: [1, 2] } }],
    ['a.yaml', 'base: &b {x: no}\nmore:\n  <<: *b\n  y: ~', { base: { x: 'no' }, more: { x: 'no', y: null } }],
  ])('rewrites %s', async (name, text, value) => {
    expect(parse((await createProject({ [name]: text }).cli('convert', name)).stdout, { strict: true })).toEqual(value)
  })

  test('keeps every digit of a TOML date or number, and names what becomes a string', async () => {
    const long = '0.12345678901234567890123'
    const kept = ['1979-05-27T07:32:00.999999Z', '1979-05-27 07:32:00.0001', '07:32:00.5', long, '9007199254740993']
    const toml = `kept = [\n${kept.map((text) => `  ${text}, # it's [\n`).join('')}]
      exact = [1.50, +1_000, 0xFF, 1e3]
      texts = ["\\" ${long}", '${long}', '''it's ${long}'''', """"${long}""""]
      keys = { ${long} = true, 2026-01-02 = true }
      [2026-01-02]
      a = 1`
    const { stdout, stderr } = await createProject({ 'a.toml': toml }).cli('convert', 'a.toml')
    expect(parse(stdout, { strict: true })).toEqual({
      kept,
      exact: [1.5, 1000, 255, 1000],
      texts: [`" ${long}`, long, `it's ${long}'`, `"${long}"`],
      keys: { 0: { [long.slice(2)]: true }, '2026-01-02': true },
      '2026-01-02': { a: 1 },
    })
    for (const [index, text] of kept.entries()) expect(stderr).toContain(`kept[${index}] becomes the string "${text}"`)
  })

  test('gives what docs/migrating.md shows', async () => {
    const page = readFileSync(join(ROOT, 'docs/migrating.md'), 'utf8')
    const [, yaml, markdown] = /```yaml\n(.*?)```.*?```md\n(.*?)```/s.exec(page)
    expect((await createProject({ 'a.yaml': yaml }).cli('convert', 'a.yaml')).stdout).toBe(markdown)
  })

  test('replaces a file only with --force', async () => {
    const project = createProject({ 'a.json': { a: 'b' }, 'a.config.md': 'mine' })
    const refused = await project.cli('convert', 'a.json', '-o', 'a.config.md')
    expect([refused.status, project.read('a.config.md')]).toEqual([2, 'mine'])
    expect(refused.stderr).toContain('--force')
    await project.cli('convert', 'a.json', '-o', 'a.config.md', '--force')
    expect(project.read('a.config.md')).toBe('- a: b\n')
  })

  test.each([
    ['a.yaml', 'a: [1', /line \d/],
    ['a.yaml', 'a: 1\n---\nb: 2', /several YAML documents/],
    ['a.json', '{"a": {"": 1}}', /a\[""\].*key that is empty/],
    ['a.json', '{\n"a": 1,\n"a": 2}', /line 3.*"a" is set twice/],
    ['a.json', '{\n"a": 1,\n]', /line 3/],
    ['a.toml', 'a = 1\nb = ', /line 2/],
  ])('says why it cannot convert %s: %j', async (name, text, message) => {
    const result = await createProject({ [name]: text }).cli('convert', name)
    expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) })
  })
})

test.each([
  [['frobnicate'], 'there is no command "frobnicate"'],
  [['print', 'missing.md'], 'cannot read missing.md: there is no such file'],
  [['print', '.'], 'it is a folder'],
  [['print', 'a.md', '--values', 'numbers'], 'use string or typed'],
  [['check', '--wat'], "Unknown option '--wat'"],
  [['check', '--format', 'xml'], 'use text, json, github'],
  [['check', 'nothing/*.md'], 'no config matches'],
  [['check', 'package.json/x'], 'cannot read'],
  [['convert', 'a.ini'], '--from'],
])('mdconfig %j is bad usage, with no stack', async (args, message) => {
  const { status, stderr } = await createProject({}).cli(...args)
  expect(stderr).toContain(message)
  expect([status, stderr.trim().split('\n').length]).toEqual([2, 1])
})

test('--help and --version', async () => {
  const project = createProject({})
  expect(await project.cli('check', '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Usage:') })
  expect((await project.cli('--version')).stdout).toMatch(/^\d+\.\d+\.\d+\n$/)
})

test('colour shows on a terminal, unless NO_COLOR is set', async () => {
  const project = createProject({ 'a.config.md': 'a:1', 'terminal.cjs': 'process.stdout.isTTY = true' })
  const hasColour = async (flags, NO_COLOR) =>
    (
      await project.run(process.execPath, [...flags, CLI, 'check'], { env: { NO_COLOR, TERM: 'xterm' } })
    ).stdout.includes('\u001b[')
  const terminal = ['--require', './terminal.cjs']
  expect([await hasColour(terminal, ''), await hasColour(terminal, '1'), await hasColour([], '')]).toEqual([
    true,
    false,
    false,
  ])
})
