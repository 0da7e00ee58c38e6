import { describe, expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { formatDiagnostics } from '../src/index.ts'
import { loadConfig } from '../src/node.ts'

const PAGE = `<!-- mdconfig values=typed settings strict=all -->

| Setting | Variable | Type | Default |
| - | - | - | - |
| extra | EXTRA | object | |
| label | LABEL | string | |
| loose | LOOSE | | |
| zip | ZIP | | a1 |

- pool: 4
- [x] debug
- ports
  - 80
`

function load(name, text) {
  const project = createProject({ 'app.config.md': PAGE, [name]: text })
  const tips = []
  const options = { env: {}, overrides: [project.path(name)], onWarning: (tip) => tips.push(tip) }
  try {
    return { value: loadConfig(project.path('app.config.md'), options), tips }
  } catch (error) {
    if (!error.diagnostics) throw error
    expect(error.stack + formatDiagnostics(error.diagnostics)).not.toContain('hunter2')
    return { error: error.diagnostics[0] }
  }
}

describe('values', () => {
  test.each([
    ['a.yml', 'extra: { n: [.5, 0x10, 0o17, +1, 5., 1e21, -0] }', [0.5, 16, 15, 1, 5, 1e21, 0]],
    ['a.json', '{ "extra": { "n": [1e21, 1.5E+300, -0] } }', [1e21, 1.5e300, 0]],
    ['a.json5', '{ extra: { n: [-.5, -0x10, 1e21] } }', [-0.5, -16, 1e21]],
    ['a.toml', 'extra.n = [1e21, 1_0e2_0, 0b11, -0.0]', [1e21, 1e21, 3, 0]],
    [
      'a.yml',
      'extra: { n: [.5, 01234, 9007199254740993, 0xFFFFFFFFFFFFFFFF, .inf, "9"] }',
      [0.5, '01234', '9007199254740993', '0xFFFFFFFFFFFFFFFF', '.inf', '9'],
    ],
  ])('a number in an object stays a number unless it would lose digits: %s %s', (name, text, numbers) => {
    expect(load(name, text).value.extra.n).toEqual(numbers)
  })

  test.each([
    ['a.yml', 'pool: "9"\ndebug: \'false\'\nports: ["81"]'],
    ['a.json', '{ "pool": "9", "debug": "false", "ports": ["81"] }'],
    ['a.toml', 'pool = "9"\ndebug = "false"\nports = ["81"]'],
  ])('a quoted number or boolean takes the type of the pair under it: %s', (name, text) => {
    expect(load(name, text)).toMatchObject({ value: { pool: 9, debug: false, ports: [81] }, tips: [] })
  })

  test.each([
    ['a.yml', 'pool: "hunter2"'],
    ['a.yml', 'pool: ""'],
    ['a.yml', 'pool: "true"'],
    ['a.md', '- pool: `9`'],
  ])('other quoted text is still the wrong type: %s %s', (name, text) => {
    expect(load(name, text).error.code).toBe('wrong-type')
  })

  test.each([
    ['a.yml', '\nloose: false', { loose: 'false' }],
    ['a.json', '{\n"loose": 0 }', { loose: '0' }],
    ['a.toml', '\nzip = false', { zip: 'false' }],
    ['a.yml', '\nlabel: ${hunter2}', { label: '${hunter2}' }],
    ['a.json', '{ "extra": {\n"a": ["x${PW:-hunter2}"] } }', { extra: { a: ['x${PW:-hunter2}'] } }],
    ['a.toml', '\nlabel = "${hunter2}"', { label: '${hunter2}' }],
  ])('a value that is unexpectedly text gets a tip: %s %j', (name, text, value) => {
    const result = load(name, text)
    expect(result).toMatchObject({ value, tips: [{ code: 'override-text', line: 2 }] })
    expect(JSON.stringify(result.tips)).not.toMatch(/hunter2|false/)
  })

  test('a value that is meant as text gets no tip', () => {
    expect(load('a.yml', 'loose: "false"\nlabel: false\nzip: 10115').tips).toEqual([])
  })
})

describe('readers', () => {
  test.each([
    ['extra:\n  <<: hunter2', 'merge key', 'asterisk'],
    ['label: &n 1\nextra: { <<: *n }', 'merge key', 'asterisk'],
    ['extra:\n  <<: [{ a: 1 }, [hunter2]]', 'merge key', 'asterisk'],
    ['extra:\n  <<:', 'merge key', 'asterisk'],
    ['extra:\n  a: !!omap [[hunter2]]', 'not JSON data', ''],
    ['extra:\n\ta: hunter2', 'tabs', 'indent with spaces'],
    ['ports:\n\t- hunter2', 'tabs', 'indent with spaces'],
  ])('YAML %j is an error with a line and a fix', (text, message, hint) => {
    expect(load('a.yml', text).error).toMatchObject({
      code: 'bad-override',
      line: 2,
      message: expect.stringContaining(message),
      hint: expect.stringContaining(hint),
    })
  })

  test("a map's own keys win over merged ones, and an earlier merged map over a later one", () => {
    const text =
      'extra:\n  a: &a { x: 1, y: 1 }\n  b: { x: 0, <<: [*a, { y: 2, z: 2, w: 2 }], w: 3 }\n  c: !!pairs [k: *a]'
    const a = { x: 1, y: 1 }
    expect(load('a.yml', text).value.extra).toEqual({ a, b: { x: 0, y: 1, z: 2, w: 3 }, c: [{ k: a }] })
  })

  test('aliases inside !!pairs count towards the limit', () => {
    const levels = Array.from({ length: 40 }, (_, at) => `a${at + 1}: &a${at + 1} !!pairs [x: *a${at}, y: *a${at}]`)
    expect(load('a.yml', `a0: &a0 x\n${levels.join('\n')}`).error.message).toContain('aliases expand')
  })

  test.each([
    ['"', 'ab\\u00e9\\"😀\\\\#', 'abé"😀\\#'],
    ["'", 'abcdefg\\"😀#', 'abcdefg\\"😀#'],
    ['"""', '\na""b\\\n   cdefg\\t😀', '\na""bcdefg\t😀'],
    ["'''", "\na''bcdefg\\😀", "\na''bcdefg\\😀"],
  ])('a long TOML string between %s is read', (quotes, written, meant) => {
    const text = `# it's "long\nextra = { a = ${quotes}${written.repeat(20_000)}${quotes}, b = "c" }`
    const a = meant.repeat(20_000).replace(/^\n/, '')
    expect(load('a.toml', text).value.extra).toEqual({ a, b: 'c' })
  })

  test('an error in a long TOML token has its position', () => {
    expect(load('a.toml', `\nlabel = """${'a'.repeat(130_000)}\n\\q"""`).error).toMatchObject({ line: 3 })
    expect(load('a.toml', `\npool = ${'1'.repeat(200_000)}`).error).toMatchObject({ code: 'bad-override', line: 2 })
  })

  test.each(['a.json', 'a.jsonc', 'a.json5'])('%s with only comments changes nothing', (name) => {
    expect(load(name, '// "pool": 9\n/* a\nb */\n')).toMatchObject({ value: { pool: 4 }, tips: [] })
    expect(load(name, '// a\n/* hunter2').error.code).toBe('bad-override')
  })

  test.each(['a.md', 'a.json', 'a.yml', 'a.toml'])('%s has a size limit', (name) => {
    expect(load(name, ' '.repeat(2 ** 22)).error.code).toBe('too-large')
  })
})
