import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { SHOP } from '../../../test/support/project.mjs'
import { remove, set } from '../src/edit.ts'
import { parse, parseDocument, stringify } from '../src/index.ts'
import { lineRoles } from '../src/read/model/line-roles.ts'
import { readSource } from '../src/resolve/read-source.ts'
import { EditError } from '../src/write/edit/change-data.ts'
import { fixAll } from '../src/write/edit/fix-all.ts'
import { validCases } from './cases.ts'
import { FUZZ_TIMEOUT, fuzz, hostileText, markdownLike } from './generate.ts'

const typed = { values: 'typed' }
const TABLE = '| zone | days |\n| ---- | ---: |\n| EU   |    3 |\n'

test.each([
  ['- **port:** 80 _plain_\n', ['port'], 81, '- **port:** 81 _plain_\n'],
  ['\ufeffa: x\r\nb: y', ['c'], 'z', '\ufeffa: x\r\nb: y\r\nc: z'],
  [
    '- a: `x`\n- b: <https://a.example>\n',
    [],
    { a: 'y', b: 'https://b.example' },
    '- a: `y`\n- b: <https://b.example>\n',
  ],
  ['- a: x\n', ['a'], '80', '- a: `80`\n'],
  ['- a: _later_\n- b:\n', [], { a: 'x', b: 'y' }, '- a: x _later_\n- b: y\n'],
  ['- a: x\n', ['a'], '', '- a:\n'],
  ['- [ ] a _why_\n', ['a'], true, '- [x] a _why_\n'],
  ['- [ ] a _why_\n', ['a'], 'x', '- a: x _why_\n'],
  ['* [x] a\n', ['b'], false, '* [x] a\n* [ ] b\n'],
  ['+ **a**: x\n  > about a\n\nProse.\n', ['b'], 'y', '+ **a**: x\n  > about a\n+ **b**: y\n\nProse.\n'],
  ['1. a\n2. b\n', [2], 'c', '1. a\n2. b\n3. c\n'],
  ['- a\n\n- b\n', [2], 'c', '- a\n\n- b\n\n- c\n'],
  ['- a\n  > one\n- c\n  > three\n', [], ['a', 'b', 'c'], '- a\n  > one\n- b\n- c\n  > three\n'],
  ['- a\n    - b: x\n', ['c', 'd'], 'y', '- a\n    - b: x\n- c:\n    - d: y\n'],
  ['名前：太郎\n', ['年'], 'x', '名前：太郎\n年：x\n'],
  ['### a\n\n- x: 1\n', ['b', 'y'], 2, '### a\n\n- x: 1\n\n### b\n\n- y: 2\n'],
  ['# T\n\nIntro.\n\n## a\n', ['T', 'x'], 1, '# T\n\nIntro.\n\n- x: 1\n\n## a\n'],
  ['## a\n\n> Soon.\n\n## b\n', ['a', 0], 'x', '## a\n\n> Soon.\n\n- x\n\n## b\n'],
  ['', ['a', 'b'], 1, '- a:\n  - b: 1\n'],
  ['- a: x _why_\n- b: y\n', ['a'], ['p', 'q'], '- a: _why_\n  - p\n  - q\n- b: y\n'],
  ['- a\n  > why\n  - p\n- b: y\n', ['a'], 1, '- a: 1\n  > why\n- b: y\n'],
  ['- a: []\n', ['a', 0], 'x', '- a:\n  - x\n'],
  ['- a: x\n', ['a'], 'one\ntwo', '- a:\n  ```text\n  one\n  two\n  ```\n'],
  ['## a\n\n```sh\nx\n```\n', ['a'], 'y\n```', '## a\n\n````sh\ny\n```\n````\n'],
  ['- n: a\n  k: 1\n', [1], { n: 'b', k: 2 }, '- n: a\n  k: 1\n- n: b  \n  k: 2\n'],
  ['- n: a\n  k: 1\n', [0, 'on'], true, '- n: a\n  k: 1\n  on: true\n'],
  ['hosts:\n\n- a\n', ['port'], 1, 'hosts:\n\n- a\n\nport: 1\n'],
  [TABLE, [0, 'days'], 10, '| zone | days |\n| ---- | ---: |\n| EU   |   10 |\n'],
  [
    TABLE,
    [1],
    { zone: 'Global', days: 9 },
    '| zone   | days |\n| ------ | ---: |\n| EU     |    3 |\n| Global |    9 |\n',
  ],
  [TABLE, [0, 'note'], 'a|b', '| zone | days | note |\n| ---- | ---: | ---- |\n| EU   |    3 | a\\|b |\n'],
  ['|a|b|\n|-|-|\n|x|long|\n', [0, 'a'], 'yy', '|a|b|\n|-|-|\n|yy|long|\n'],
  ['| | |\n| - | - |\n| a | 1 |\n', ['b'], 2, '| | |\n| - | - |\n| a | 1 |\n| b | 2 |\n'],
  [
    '<!-- mdconfig keys=camel -->\n- Max Size: 1\n',
    ['minSize'],
    2,
    '<!-- mdconfig keys=camel -->\n- Max Size: 1\n- Min Size: 2\n',
  ],
  [
    '<!-- mdconfig keys=camel -->\nMAX_SIZE: 1\n',
    ['minSize'],
    2,
    '<!-- mdconfig keys=camel -->\nMAX_SIZE: 1\nMIN_SIZE: 2\n',
  ],
  ['<!-- mdconfig variables -->\na: ${A}\n', ['b'], '${B}', '<!-- mdconfig variables -->\na: ${A}\nb: $${B}\n'],
  [
    '<!-- mdconfig paragraphs=text -->\n## a\n\nOne.\n',
    ['a'],
    'Two *x*.',
    '<!-- mdconfig paragraphs=text -->\n## a\n\nTwo *x*.\n',
  ],
])('set in %j at %j to %j', (source, path, value, result) => {
  expect(set(source, path, value, typed)).toBe(result)
})

test.each([
  ['- a: 1\n  > on a\n\n> on b\n\n- b: 2 _too_\n\n> on c\n\n- c: 3\n', ['b'], '- a: 1\n  > on a\n\n> on c\n\n- c: 3\n'],
  ['## s\n\n> on s\n\n- a: 1\n- b: 2\n', ['s', 'a'], '## s\n\n> on s\n\n- b: 2\n'],
  ['## a\n\nx: 1\n\n<!-- mdconfig keys=camel -->\n\n## b\n', ['a'], '<!-- mdconfig keys=camel -->\n\n## b\n'],
  ['## a\n\n- x: 1\n\n## b\n\n- y: 2\n', ['b'], '## a\n\n- x: 1\n'],
  ['- n: a\n  k: 1\n  m: 2\n', [0, 'n'], '- k: 1\n  m: 2\n'],
  ['- n: a\n  k: 1\n', [0, 'k'], '- - n: a\n'],
  ['- a _why_\n  - x\n', ['a', 0], '- a: [] _why_\n'],
  [TABLE, [0, 'days'], '| zone | days |\n| ---- | ---: |\n| EU   |      |\n'],
  [TABLE, [0], '| zone | days |\n| ---- | ---: |\n'],
  ['a: 1\n', ['b', 'c'], 'a: 1\n'],
])('remove in %j at %j', (source, path, result) => {
  expect(remove(source, path, typed)).toBe(result)
})

test.each([
  [() => set('a: x', ['a'], 1), 'Cannot set a: a number, boolean or null needs typed values'],
  [() => set(`${TABLE}| US | 5 |`, [0, 'days'], 'soon', typed), '[1].days would read as "5"'],
  [() => remove('## a\n- x', ['a', 0]), 'add <!-- mdconfig values=typed -->'],
  [() => set('- x', [2], 'y'), 'use an index from 0 to 1'],
  [() => set('a: x', ['a', 'b'], 'y'), 'a is not a map or a list'],
  [() => set('a: x', ['a'], new Date()), 'not JSON data'],
  [() => set('a: 1\na: 2', ['b'], 'x'), 'duplicate-key'],
])('refuses with the cause: %#', (edit, message) => {
  expect(edit).toThrow(message)
})

const pathsOf = (value, path = []) => [
  path,
  ...(typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, inner]) =>
        pathsOf(inner, [...path, Array.isArray(value) ? Number(key) : key]),
      )
    : []),
]
const at = (value, path) => path.reduce((inner, step) => inner[step], value)

/** The same edit on the data. `undefined` removes. */
function edited(data, [step, ...rest], value) {
  if (step === undefined) return value
  const inner = rest.length > 0 ? edited(data[step], rest, value) : value
  if (Array.isArray(data)) return inner === undefined ? data.toSpliced(step, 1) : data.toSpliced(step, 1, inner)
  return Object.fromEntries([
    ...Object.entries(data).filter(([key]) => key !== step),
    ...(inner === undefined ? [] : [[step, inner]]),
  ])
}

describe('properties', { timeout: FUZZ_TIMEOUT }, () => {
  const text = fc.oneof(fc.constantFrom('a', 'two words', '80', ''), hostileText)
  const values = fc.oneof(
    text,
    fc.nat(),
    fc.boolean(),
    fc.array(text, { maxLength: 2 }),
    fc.record({ k: text, l: fc.array(text, { maxLength: 2 }) }),
  )
  const documents = fc.oneof(
    // A variable would hide the edit.
    fc.constantFrom(...validCases.filter(({ options }) => !options?.env)),
    fc.constant({ source: SHOP }),
    markdownLike.map((source) => ({ source, options: typed })),
  )

  /** An edit may bring a tip, but no other diagnostic. `strict: 'all'` turns all but the tips into errors. */
  function countWarnings(source, options) {
    const { diagnostics } = parseDocument(source, { ...options, strict: 'all' })
    return diagnostics.filter(({ severity }) => severity === 'error').length
  }

  test('an edit may bring a tip', () => {
    const options = { paragraphs: 'text' }
    const result = remove('## t\n\nHi.\n\n- a: 1\n\n### u\n\nHo.\n', ['t', 'a'], options)
    expect(parseDocument(result, options).diagnostics).toMatchObject([{ code: 'unread-text' }])
    expect([countWarnings(result, options), countWarnings('- a: 1\nSome words\n', options)]).toEqual([0, 1])
  })

  test('an edit gives the value that it gives on the data, with no new warning, or is refused', () => {
    const holds = ({ source, options }, choice, kind, value) => {
      const before = parseDocument(source, options)
      if (!before.value) return
      const paths = pathsOf(before.value)
      const chosen = paths[choice % paths.length]
      const old = at(before.value, chosen)
      const isAdding = kind === 'add' && typeof old === 'object' && old !== null
      const path = isAdding ? [...chosen, Array.isArray(old) ? old.length : 'new key'] : chosen
      let result = ''
      try {
        result = kind === 'remove' ? remove(source, path, options) : set(source, path, value, options)
      } catch (thrown) {
        return void expect(thrown).toBeInstanceOf(EditError)
      }
      const after = parseDocument(result, options)
      expect(JSON.parse(JSON.stringify(after.value))).toEqual(
        JSON.parse(JSON.stringify(edited(before.value, path, kind === 'remove' ? undefined : value))),
      )
      expect(countWarnings(result, options)).toBeLessThanOrEqual(countWarnings(source, options))
    }
    fc.assert(fc.property(documents, fc.nat(), fc.constantFrom('set', 'add', 'remove'), values, holds), fuzz(1000))
  })

  test('ordinary edits are never refused, and leave every other line as it is', () => {
    const data = {
      name: 'x',
      db: { port: 1, on: true, hosts: ['a', 'b'] },
      rows: [
        { a: 'x', b: 'y' },
        { a: 'z', b: 'w' },
      ],
      jobs: [
        { n: 'a', l: ['b', 'c'] },
        { n: 'b', m: 'c' },
      ],
    }
    const quiet = validCases.filter(
      ({ source, options }) => !options?.env && parseDocument(source, options).diagnostics.length === 0,
    )
    const linesOf = (source) =>
      source.split(/\r?\n/).map((line) => (line.includes('|') ? line.replace(/[ -]/g, '') : line))
    const refused = []
    for (const { source, options } of [{ source: SHOP }, { source: stringify(data) }, ...quiet]) {
      const value = parse(source, options)
      const roles = lineRoles(readSource(source, options))
      for (const path of pathsOf(value)) {
        const old = at(value, path)
        const isMap = typeof old === 'object' && old !== null && !Array.isArray(old)
        const changes = [
          typeof old === 'string' && [path, old.startsWith('http://') ? 'http://new.example/' : 'new text'],
          typeof old === 'number' && [path, 7],
          isMap && [[...path, 'newKey'], 'new text'],
          Array.isArray(old) && old.length > 0 && [[...path, old.length], old.at(-1)],
          path.length > 0 && Object.keys(at(value, path.slice(0, -1))).length > 2 && [path],
        ]
        for (const [place, given] of changes.filter(Boolean)) {
          let result = ''
          try {
            result = given === undefined ? remove(source, place, options) : set(source, place, given, options)
          } catch {
            refused.push(source)
            continue
          }
          // A line is the entry's if its path lies inside, or if it is the row or the "{}" that holds the entry.
          const isOutside = (line, index) => {
            const own = roles[index]?.path
            if (line.trim() === '' || (source.includes('|') && place.at(-1) === 'newKey')) return false
            if (!own) return given !== undefined
            const shared = own.slice(0, place.length).every((step, depth) => step === place[depth])
            // A row of one cell needs no bar.
            if (shared && line === old) return false
            return !shared || (own.length < place.length && !/\||\{\}|^\W*\w+: /.test(line))
          }
          const rest = linesOf(result)
          for (const line of linesOf(source).filter(isOutside)) {
            expect(rest, `${source} at ${place}`).toContain(line)
            rest.splice(0, rest.indexOf(line) + 1)
          }
        }
      }
    }
    // These edits are not ordinary: a lower-case key in a table that is recognized by its upper-case names, text for a
    // checkbox with keys under it or a colon in it, text among a table's rows, and the line after a hard break.
    expect(refused).toEqual([
      expect.stringMatching(/^\| Knob \|/),
      '- a: 1\n- [x] b\n  - c: 2\n',
      '- [X] feat: dark mode\n',
      expect.stringMatching(/^plans:/),
      'a: 1  \nb: 2\\\nc: 3\n',
    ])
  })

  test('fixing keeps the value, and does nothing the second time', () => {
    const holds = ({ source, options }) => {
      const fix = (text) => fixAll(text, (one) => readSource(one, options))
      const fixed = fix(source)
      expect(parseDocument(fixed, options).value).toEqual(parseDocument(source, options).value)
      expect(fix(fixed)).toBe(fixed)
    }
    fc.assert(fc.property(documents, holds), fuzz(400))
  })
})
