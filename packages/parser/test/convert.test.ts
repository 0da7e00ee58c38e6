import { readFileSync } from 'node:fs'
import dotenv from 'dotenv'
import fc from 'fast-check'
import JSON5 from 'json5'
import { micromark } from 'micromark'
import { gfm, gfmHtml } from 'micromark-extension-gfm'
import { describe, expect, test } from 'vitest'
import { parse as parseYaml, stringify as toYaml } from 'yaml'
import { createProject } from '../../../test/support/project.mjs'
import { compile } from '../src/compile.ts'
import { convert } from '../src/convert.ts'
import { remove } from '../src/edit.ts'
import { parse } from '../src/index.ts'
import { afterFormatters } from './formatters.ts'
import { FUZZ_TIMEOUT, fuzz, hostileText } from './generate.ts'

async function converted(text, language, options) {
  const warnings = []
  const page = await convert(text, language, { ...options, onWarning: (message) => warnings.push(message) })
  return { page, warnings, value: parse(page, { strict: 'all' }), types: compile(page).compiled.declaration().code }
}

describe('input', () => {
  test.each([
    ['json', '\ufeff{\n  // why\n  "a": [1,],\n}', { a: [1] }],
    ['json5', "{ a: 'x', b: 0x10, c: .5, }", { a: 'x', b: 16, c: 0.5 }],
    [
      'toml',
      '[a.b]\nc.d = 1\n[[e]]\nf = "x"\n[[e]]\n__proto__ = 2',
      JSON.parse('{"a":{"b":{"c":{"d":1}}},"e":[{"f":"x"},{"__proto__":2}]}'),
    ],
    ['yaml', '\ufeffa: &x {b: 1}\nc:\n  <<: *x\n1: y', { a: { b: 1 }, c: { b: 1 }, 1: 'y' }],
  ])('%s: %j', async (language, text, value) => {
    expect((await converted(text, language)).value).toEqual(value)
  })

  test('.env reads as dotenv reads it', async () => {
    const text = `A=1 # c\nB="x\\ny" # d\nexport C: 2\nD=a#b\nE='m\nn'\nG = \`q\`\nno pair\nH=\nI="a" b\nJ="a\\"b"\nK=\${A}\nA=2\nF="open`
    expect((await converted(text, 'env')).value).toEqual(dotenv.parse(text))
  })

  test('so does any mix of its parts, also with a value or its = on the next line', async () => {
    const parts = fc.constantFrom('A', 'B', '=', '=', ':', ' ', '\n', '\n', '"', "'", 'x', '#', 'export ')
    const holds = async (chosen) => {
      const text = chosen.join('')
      expect(parse(await convert(text, 'env')), JSON.stringify(text)).toEqual(dotenv.parse(text))
    }
    const examples = ['A\n=1', 'A=\n"x"', 'A:\nx', 'A=\nx', 'export\nA=1'].map((text) => [[text]])
    await fc.assert(fc.asyncProperty(fc.array(parts, { maxLength: 12 }), holds), { ...fuzz(3000), examples })
  })

  test.each(['[-.5, +.5, -.5e1, 5.]', '{ null: 1, true /* c */ : 2, NaN: 3, nullable: null, _: "null: -.5" }'])(
    'JSON5 %s reads as its own library reads it',
    async (text) => {
      expect((await converted(text, 'json5')).value).toEqual(JSON5.parse(text))
    },
  )

  test('a secret is named, and its value is not', async () => {
    const { warnings } = await converted('PORT=80\nAPI_KEY=abc\nDB=postgres://u:hunter2@h/d', 'env')
    expect(warnings).toEqual([
      expect.stringMatching(/^line 2: API_KEY looks like a secret/),
      expect.stringMatching(/^line 3: DB looks like a secret(?!.*hunter2)/),
    ])
  })

  test.each([
    ['json', '{\n"a": 1\n"b": 2}', 'line 3: '],
    ['json', '{\n"a": {"": 1}}', 'line 2: a[""] has a key that is empty, which Markdown cannot show; rename it'],
    ['json5', '{\na: }', 'line 2: '],
    ['toml', 'a = 1\na = 2', 'line 2: '],
    ['yaml', 'a: 1\nb: [', 'line 2: '],
    ['yaml', 'a: 1\nimage: {{ X }}', 'line 2: this key is not plain text; if it is a template'],
  ])('%s: %j is refused with its line and a frame', async (language, text, message) => {
    const { message: given } = await convert(text, language).catch((thrown) => thrown)
    expect(given).toContain(message)
    expect(given).toMatch(/\n +\d \| .*\n +\| +\^$/)
  })

  test('an unknown language throws', async () => {
    await expect(convert('a: 1', 'ini')).rejects.toThrow('there is no language "ini"')
  })

  test('120 uses of an anchor are no attack, and a bomb is', async () => {
    expect((await converted(`a: &a [1, 2]\nb:\n${'- *a\n'.repeat(120)}`, 'yaml')).value.b).toHaveLength(120)
    const bomb = Array.from(
      { length: 20 },
      (_, level) => `a${level}: &a${level} [${Array(9).fill(level ? `*a${level - 1}` : 'x')}]`,
    )
    await expect(convert(bomb.join('\n'), 'yaml')).rejects.toThrow('its aliases expand to too much data')
  })

  test('each number that becomes a string is named, and values=json keeps it', async () => {
    const yaml = 'a:\n  v: 1.0\nrows:\n- {p: 4.90}\n- {p: 2}'
    expect((await converted(yaml, 'yaml')).warnings).toEqual([
      'line 2: a.v becomes the string "1.0", to keep its text; --values json keeps it a number',
      'line 4: rows[0].p becomes the string "4.90", to keep its text; --values json keeps it a number',
    ])
    const { page, value, warnings } = await converted(yaml, 'yaml', { values: 'json' })
    expect([value, warnings]).toEqual([parseYaml(yaml), []])
    expect(page).toMatch(/values=json.*v: 1\.0.*\| 4\.90 \|/s)
  })

  test('the command knows files by their names, and shows the frame', async () => {
    const project = createProject({ '.env.local': 'A=1', 'a.jsonc': '{"a": 1,}', 'a.yaml': 'image: {{ X }}' })
    expect((await project.cli('convert', '.env.local')).stdout).toBe('- A: 1\n')
    expect((await project.cli('convert', 'a.jsonc')).status).toBe(0)
    expect((await project.cli('convert', 'a.yaml')).stderr).toMatch(
      /^mdconfig: cannot convert a.yaml: line 1: .*\n {2}1 \| image: {{ X }}\n.*\^\n$/,
    )
  })
})

describe('comments', () => {
  test.each([
    ['yaml', 'on:\n  manual:\n\n# who may\nrights: all', '/** who may */\n  rights'],
    ['yaml', 'server: # public\n  port: 80', '/** public */\n  server'],
    ['yaml', 'a: {}\n  # b: 1\nc: 2', 'b: 1\n   * ```\n   */\n  a'],
    ['toml', '# the pool\n[db]\nsize = 1 # at most', '/** the pool */\n  db: {\n    /** at most */\n    size'],
    ['jsonc', '{\n  /* why */\n  "a": 1, // how\n  "b": 2\n}', 'how\n   *\n   * why\n   */\n  a'],
    ['json5', '{\n  a: 1,\n  // why\n  b: 2\n}', '/** why */\n  b'],
    ['env', 'A=1\n# why\nB=2', '/** why */\n  B'],
  ])('%s: those of %j go to their owners', async (language, text, hover) => {
    expect((await converted(text, language)).types).toContain(hover)
  })

  test('one that touches the key above and has a blank line below stays with that key, and keeps its indents', async () => {
    const { page, types } = await converted('resources: {}\n# limits:\n#   cpu: 100m\n\nreplicas: 1', 'yaml')
    expect(types).toContain('   * limits:\n   *   cpu: 100m\n   * ```\n   */\n  resources')
    expect(remove(page, ['replicas'])).toContain('cpu: 100m')
  })

  test("a group's title stands above the group, and keys that are commented out are no other key's", async () => {
    const { page, types } = await converted(
      '{\n"a": "x",\n\n/* Type Checking */\n// "off": 1,\n"b": "x",\n"c": "x"\n}',
      'jsonc',
    )
    expect(page).toBe('- a: x\n\n**Type Checking**\n\n```text\n"off": 1,\n```\n\n- b: x\n- c: x\n')
    expect(types).not.toContain('/**')
  })

  test("a file's header does not become a key's hover text", async () => {
    const { page, types } = await converted('# My shop\n\nname: x', 'yaml')
    expect([page, types.includes('My shop')]).toEqual(['> My shop\n\n---\n\n- name: x\n', false])
  })

  test("one above a list's item stays above it, and a short one beside is italics", async () => {
    expect((await converted('- a # first\n# why\n- b', 'yaml')).page).toBe('- a _first_\n\n> why\n\n- b\n')
  })

  test('a comment is text', async () => {
    const { page } = await converted(
      'x: 0\n## Number of pods\n# -----\n# Use <your-host>, *.a\n# # too\n# limits:\n#   cpu: 1\na: 1',
      'yaml',
    )
    const html = micromark(page)
    expect(html).not.toMatch(/<h\d|<hr|<em/)
    expect(html).toMatch(/Number of pods.*Use &lt;your-host&gt;, \*\.a\n# too.*limits:\n {2}cpu: 1/s)
  })

  test('no comment changes the data, or brings a diagnostic', { timeout: FUZZ_TIMEOUT }, async () => {
    const data = { a: 'x', b: { c: [1, { d: 'y', e: ['z'], f: true }, { d: 'w' }], g: '', h: { i: { j: 1 } } } }
    const lines = toYaml(data).trimEnd().split('\n')
    const comments = fc.array(fc.tuple(fc.nat(lines.length - 1), fc.boolean(), hostileText), { maxLength: 5 })
    const holds = async (chosen) => {
      const text = [...lines]
      for (const [at, isBeside, typed] of chosen) {
        const comment = typed.replace(/[\ufeff\p{Cc}]/gu, ' ')
        text[at] = isBeside ? `${text[at]} # ${comment}` : `# ${comment}\n${text[at]}`
      }
      expect((await converted(text.join('\n'), 'yaml')).value).toEqual(data)
    }
    await fc.assert(fc.asyncProperty(comments, holds), fuzz(300))
  })
})

describe('on the page', () => {
  const rendered = async (yaml) =>
    micromark((await converted(yaml, 'yaml')).page, { extensions: [gfm()], htmlExtensions: [gfmHtml()] })

  test.each([
    '- { name: mail, when: [daily], by: post }',
    '- { uses: a }\n- { name: b, run: c }',
    '- { uses: a }\n- { run: b }',
    '- { name: a }',
  ])('each pair of %j has a line or a cell of its own, and one bullet at most', async (yaml) => {
    const html = await rendered(yaml)
    expect(html).not.toMatch(/<li>\s*<[uo]l>/)
    expect(html).not.toMatch(/\w\n\w+:/)
  })

  test('a fenced value does not spread its list', async () => {
    expect(await rendered('a:\n  b:\n    c: |\n      one\n\n      two\n    d: x')).not.toContain('<p>')
  })

  test('keys keep their order where sections would move many, or one with a comment', async () => {
    const keysOf = async (yaml) => Object.keys((await converted(yaml, 'yaml')).value).join('')
    expect(await keysOf('a: [x]\nb: 1\nc: 1\nd: 1\ne: [x]')).toBe('abcde')
    expect(await keysOf('a: [x]\n# Careful.\nb: 1')).toBe('ab')
  })

  test.each(['  ', '\t'])(
    'a PEM key that is indented by %j is a block, which formatters leave alone',
    async (indent) => {
      const key = ['-----BEGIN KEY-----', 'abc', '-----END KEY-----', ''].map((line) => indent + line).join('\n')
      for (const value of [{ key }, { a: { b: { key, c: 'x' } } }]) {
        const { page } = await converted(JSON.stringify(value), 'json')
        expect(page).not.toContain('&#')
        for (const formatted of await afterFormatters(page)) expect(parse(formatted), formatted).toEqual(value)
      }
    },
  )
})

test.each([
  'compose.yaml',
  'workflow.yaml',
  'values.yaml',
  'locale.json',
  'tsconfig.jsonc',
  'init.jsonc',
  'cargo.toml',
])('%s gives the page beside it, which formatters leave true', async (name) => {
  const text = readFileSync(new URL(`sources/${name}`, import.meta.url), 'utf8')
  const { page, value } = await converted(text, name.split('.')[1])
  await expect(page).toMatchFileSnapshot(`sources/${name}.md`)
  for (const formatted of await afterFormatters(page)) expect(parse(formatted)).toEqual(value)
})
