import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { compile } from '../src/compile.ts'
import { applyFix } from '../src/edit.ts'
import { parse, parseDocument } from '../src/index.ts'
import { readSource } from '../src/resolve/read-source.ts'
import { cases } from './cases.ts'
import { FUZZ_TIMEOUT, fuzz, markdownLike } from './generate.ts'

const lines = cases.flatMap(({ source }) => source.split('\n'))
const shuffledCases = fc.array(fc.constantFrom(...lines), { maxLength: 8 }).map((chosen) => chosen.join('\n'))
const documents = fc.oneof(markdownLike, shuffledCases, shuffledCases)
const options = fc.record({ values: fc.constant('typed'), keys: fc.constant('camel') }, { requiredKeys: [] })
const countOf = (diagnostics, code) => diagnostics.filter((one) => one.code === code).length
const commentsOf = (source, given) => compile(source, given).compiled?.declaration().code

function expectSoundFixes(source, given) {
  const before = parseDocument(source, given)
  for (const { code, hint, fixes = [] } of before.diagnostics) {
    if (fixes[0]) expect(hint.startsWith(fixes[0].title)).toBe(true)
    for (const fix of fixes) {
      const fixed = applyFix(source, fix)
      const after = parseDocument(fixed, given)
      expect(countOf(after.diagnostics, code)).toBeLessThan(countOf(before.diagnostics, code))
      // A fix may make text a variable, which is not set here.
      for (const error of after.diagnostics.filter(
        (one) => one.severity === 'error' && one.code !== 'missing-variable',
      ))
        expect(countOf(after.diagnostics, error.code)).toBeLessThanOrEqual(countOf(before.diagnostics, error.code))
      if (!fix.safe || !before.value) continue
      expect(after.value).toEqual(before.value)
      expect(commentsOf(fixed, given)).toBe(commentsOf(source, given))
    }
  }
}

test('each fix removes its diagnostic and brings no error, and a safe one keeps the value and comments', {
  timeout: FUZZ_TIMEOUT,
}, () => {
  for (const { source, options: given } of cases) expectSoundFixes(source, given)
  fc.assert(fc.property(documents, options, expectSoundFixes), fuzz(600))
})

test('advice never changes a value', { timeout: FUZZ_TIMEOUT }, () => {
  const holds = (source, given) =>
    void expect(readSource(source, given).root.value).toEqual(readSource(source, given, { valueOnly: true }).root.value)
  fc.assert(fc.property(documents, options, holds), fuzz(1000))
})

test.each([
  ['- a: 1\n- a: 2\n  - b\n', '- a: 1\n'],
  ['a: 1\n\n- b\n', 'a: 1\n\n\nitems:\n\n- b\n'],
  ['| a |\n| - |\n| x | y |\n', '| a |\n| - |\n| x \\| y |\n'],
  ['<!-- mdconfig valeus=typed -->', '<!-- mdconfig values=typed -->'],
  ['server:\n  port: 80\n', '- server:\n  - port: 80\n'],
  ['- a\n        - b: 1\n', '- a\n  - b: 1\n'],
  ['- a\n\u00a0\u00a0- b: 1\n', '- a\n  - b: 1\n'],
  ['| a | b |\n| - |\n| 1 | 2 |\n', '| a | b |\n| --- | --- |\n| 1 | 2 |\n'],
  ['## a\n```\nb\n', '## a\n```\nb\n```\n'],
  ['<<<<<<< HEAD\na: 1\n=======\nb: 2\n>>>>>>> other\n', 'a: 1\n'],
  ['a: one\n  two\n', 'a: one two\n'],
  ['> q\na: 1\n', '> q\n\na: 1\n'],
  ['- a:\n - b: 1\n', '- a:\n  - b: 1\n'],
  ['<details>\na: 1\n</details>\n', '<details>\n\na: 1\n\n</details>\n'],
  ['- 10:30\n', '- `10:30`\n'],
  ['- a\n  - b\n- c\n', '- a\n  - b\n- c:\n'],
  ['export KEY="a b"\nURL=http://x.example\n', 'KEY: a b\nURL: http://x.example\n'],
  ['[server]\n\n- a: 1\n', '## server\n\n- a: 1\n'],
  ['\ufeffa: 1\r\nb:\r\nc\r\n', '\ufeffa: 1\r\nb: c\r\n'],
  ['## a\r\n\r\n80\r\n', '## a\r\n\r\n```text\r\n80\r\n```\r\n'],
])('the first fix of %j gives %j', (source, fixed) => {
  expect(applyFix(source, parseDocument(source).diagnostics[0].fixes[0])).toBe(fixed)
  expect(parseDocument(fixed).diagnostics).toEqual([])
})

test('a fix is safe only where one reading is likely', () => {
  const safety = (source) => parseDocument(source).diagnostics[0].fixes.map(({ safe }) => safe)
  expect([safety('- port:80'), safety('- 10:30')]).toEqual([[true], [false, false]])
})

test.each([
  ['- a\n\u00a0\u00a0- b: 1', 'U+00A0 (no-break space)'],
  ['- port\u200b: 80', 'U+200B (zero-width space)'],
  ['- port: 1\n- p\u043ert: 2', 'U+043E'],
])('the message for %j names the character', (source, name) => {
  expect(parseDocument(source).diagnostics[0].message).toContain(name)
})

describe('strict and allow', () => {
  test('apply to parse too', () => {
    expect(parse('PORT=1', { strict: true })).toEqual({})
    expect(() => parse('<!-- mdconfig strict=all -->\nPORT=1')).toThrow('error foreign-syntax')
    expect(parse('a:1\n\nPORT=1', { strict: 'all', allow: ['no-space', 'foreign-syntax'] })).toEqual({ a: '1' })
  })

  test.each(['duplicate-key', 'no-spaec'])('%s cannot be allowed', (code) => {
    expect(() => parse(`<!-- mdconfig allow=${code} -->`)).toThrow('error bad-option')
  })
})

test.each(["name: 'x'", 'tools: [a, b]', 'a: b # why', 'a:\n  b: c', 'a: *b'])(
  'front matter with %j is sent to convert, and keeps its lines',
  (yaml) => {
    const [{ fixes, hint }] = parseDocument(`---\n${yaml}\n---\n\n- b: 1\n`).diagnostics
    expect([fixes.map(({ title }) => title), hint]).toEqual([
      ['make it an HTML comment'],
      expect.stringContaining('mdconfig convert'),
    ])
  },
)

test.each([
  ['- a: **red**<br/>**blue**', false],
  ['- a: src/__tests__/a', true],
  ['- Phone (09:00)', false],
  ['- db:5432\n- cache:6379', false],
  ['- host:a\n- port:80', true],
])('a fix of %j is safe: %s', (source, isSafe) => {
  const [{ fixes }] = parseDocument(source).diagnostics
  expect(fixes.some(({ safe }) => safe)).toBe(isSafe)
})

test('a list of times is told to become a list of texts', () => {
  expect(parseDocument('- 09:00\n- 17:30').diagnostics[0].hint).toBe(
    'if this is a list of strings, put each in backticks: - `09:00`',
  )
})
