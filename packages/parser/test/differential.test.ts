import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { tests as specExamples } from 'commonmark-spec'
import fc from 'fast-check'
import { globSync } from 'tinyglobby'
import { expect, test } from 'vitest'
import { Reporter } from '../src/base/diagnostics/reporter.ts'
import { decode } from '../src/base/source/decode.ts'
import { micromarkInline } from '../src/markdown/events/micromark.ts'
import { scanBlocks } from '../src/markdown/events/scan-blocks.ts'
import { scanInline } from '../src/markdown/events/scan-inline.ts'
import { Tokenizer } from '../src/markdown/events/tokenizer.ts'
import { buildTree } from '../src/markdown/syntax/build.ts'
import { readSource } from '../src/resolve/read-source.ts'
import { cases } from './cases.ts'
import { FUZZ_TIMEOUT, fuzz, hostileText, markdownLike, sample } from './generate.ts'

function read(source, options, shortcuts) {
  const { text } = decode(source)
  const tree = []
  buildTree(text, new Tokenizer(text.length, shortcuts), new Reporter(text, undefined), (blocks) => tree.push(blocks))
  const { root, diagnostics } = readSource(source, options, { shortcuts, isTrial: true })
  return JSON.stringify({ tree, root, diagnostics })
}

/** Plain micromark on the whole text is the definition. */
function expectSameWithShortcuts(source, options = {}) {
  const plain = read(source, options, { scanner: false, cutting: false })
  for (const shortcuts of [
    { scanner: true, cutting: true },
    { scanner: false, cutting: true },
  ]) {
    const found = read(source, options, shortcuts)
    if (found !== plain)
      expect(JSON.parse(found), JSON.stringify([shortcuts, source.slice(0, 400)])).toEqual(JSON.parse(plain))
  }
}

test('the conformance cases read the same with the scanner and the cutting off', () => {
  for (const { source, options } of cases) expectSameWithShortcuts(source, options)
})

test.each([
  '    \u2028\n    ',
  '- b\n-|-\n\t-|-',
  'e\n<e>\n-|',
  '- [x] \ufeff*`*',
  '- [x] \ufeff_a_ b',
  `   - ${'a'.repeat(120)}\n     -     b\n\n    c\n      d\n`,
])('so does %j, which a long fuzz found', (source) => expectSameWithShortcuts(source))

test("so do CommonMark's examples", () => {
  expect(specExamples.length).toBeGreaterThan(600)
  for (const { markdown } of specExamples) expectSameWithShortcuts(markdown.replaceAll('→', '\t'))
})

test('so do the Markdown files in node_modules', { timeout: FUZZ_TIMEOUT }, () => {
  const cwd = fileURLToPath(new URL('../../../node_modules', import.meta.url))
  const texts = globSync('**/*.md', { cwd, absolute: true, followSymbolicLinks: false }).map((path) =>
    readFileSync(path, 'utf8'),
  )
  // Plain micromark is quadratic, so only the long fuzz waits for the large files.
  const chosen = [...new Set(texts)].filter((text) => process.env.FUZZ_RUNS || text.length < 10_000)
  expect(chosen.length).toBeGreaterThan(100)
  for (const text of sample(chosen)) expectSameWithShortcuts(text)
})

test('so do generated documents', { timeout: FUZZ_TIMEOUT }, () => {
  fc.assert(
    fc.property(markdownLike, (source) => expectSameWithShortcuts(source)),
    fuzz(2000),
  )
})

test('reading without roles gives the same value and the same errors', { timeout: FUZZ_TIMEOUT }, () => {
  const starts = ['- ', '- ', '  - ', '    - ', '  ', '   ', '1. ', '## ', '', '  > ']
  const words = [
    'a',
    'b',
    'a_b',
    '_',
    ':',
    ':',
    ': ',
    ': ',
    ' ',
    '\t',
    '\u00a0',
    '80',
    '[]',
    '~',
    '//',
    '|',
    '-',
    '>',
    '#',
    '名',
  ]
  const line = fc.tuple(fc.constantFrom(...starts), fc.array(fc.constantFrom(...words), { maxLength: 4 }))
  const plain = fc
    .array(line, { maxLength: 8 })
    .map((lines) => lines.map(([start, rest]) => start + rest.join('')).join('\n'))
  const outcome = (source, options, valueOnly) => {
    const { root, isValid } = readSource(source, options, { valueOnly, isTrial: true })
    return isValid && JSON.stringify(root.value)
  }
  const options = fc.constantFrom({}, { values: 'typed', keys: 'camel' })
  const holds = (source, given) => outcome(source, given, true) === outcome(source, given, false)
  fc.assert(fc.property(fc.oneof(plain, plain, markdownLike), options, holds), fuzz(5000))
})

test("where the inline scanner is sure, it gives micromark's tokens", { timeout: FUZZ_TIMEOUT }, () => {
  const agrees = (text) => [undefined, JSON.stringify(micromarkInline(text))].includes(JSON.stringify(scanInline(text)))
  fc.assert(
    fc.property(
      hostileText.filter((text) => !/\n[ \t]*(?:\n|$)/.test(text)),
      agrees,
    ),
    fuzz(10_000),
  )
})

test('the scanners read an ordinary config by themselves, so the comparison above compares something', () => {
  const text = '# A\n\n- [x] b\n  - c: 1\n\n| a |\n|---|\n| 1 |\n\n```\nx\n```\n\n<details>\n'
  expect(scanBlocks(text, 0, () => {})).toBe(text.length)
  expect(scanInline('**a:** `b` *c* <https://d.example>').map(({ type }) => type)).toEqual([
    'strong',
    'codeText',
    'emphasis',
    'autolink',
  ])
})
