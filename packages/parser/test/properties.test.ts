import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decode } from '../src/base/source/decode.ts'
import { compile } from '../src/compile.ts'
import { formatDiagnostic, parseDocument } from '../src/index.ts'
import { readSource } from '../src/resolve/read-source.ts'
import { FUZZ_TIMEOUT, fuzz, hostileText, markdownLike } from './generate.ts'

const options = fc.record(
  {
    values: fc.constant('typed'),
    keys: fc.constant('camel'),
    title: fc.constant('skip'),
    paragraphs: fc.constant('prose'),
  },
  { requiredKeys: [] },
)
const bytes = fc
  .tuple(fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]), markdownLike, fc.uint8Array())
  .map(([mark, text, noise]) => Uint8Array.from([...mark, ...Buffer.from(text), ...noise]))

function* spansOf(node) {
  yield node
  for (const { key, node: inner } of node.entries ?? []) yield* [key, ...key.notes, ...spansOf(inner)]
  for (const element of node.elements ?? []) yield* spansOf(element)
}

test('any input gives a value or errors, and every position lies in the file', { timeout: FUZZ_TIMEOUT }, () => {
  const holds = (source, given) => {
    const { value, diagnostics } = parseDocument(source, given)
    const { text } = decode(source)
    const lines = text.split('\n')
    expect(value === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'))
    for (const diagnostic of diagnostics) {
      for (const { line, column, endColumn } of [diagnostic, diagnostic.related ?? diagnostic]) {
        expect(column >= 1 && column <= endColumn && endColumn <= lines[line - 1].length + 1).toBe(true)
      }
      expect(formatDiagnostic(diagnostic)).not.toMatch(/(?![\n\t])\p{Cc}|undefined/u)
    }
    for (const { start, end } of spansOf(readSource(source, given).root)) {
      expect(start >= 0 && start <= end && end <= text.length).toBe(true)
    }
    const { compiled } = compile(source, given)
    if (!compiled) return
    const module = {}
    new Function('module', compiled.module({ target: 'commonjs' }).code)(module)
    expect(JSON.stringify(module.exports)).toBe(JSON.stringify(value))
    expect(compiled.declaration({ source: 'a.config.md' }).code).toContain('export default')
  }
  fc.assert(fc.property(fc.oneof(markdownLike, markdownLike, bytes, fc.uint8Array()), options, holds), fuzz(1000))
})

test('a quote between top-level blocks changes no value', { timeout: FUZZ_TIMEOUT }, () => {
  const text = hostileText.map((typed) => typed.replaceAll('\n', ' '))
  const key = fc.nat(999).map((number) => `k${number}`)
  const block = fc
    .tuple(key, text, fc.nat(9))
    .map(
      ([name, typed, kind]) =>
        [
          `## ${name}`,
          `### ${name}`,
          `${name}: ${typed}`,
          `${name}:`,
          `- ${name}: ${typed}`,
          `- v${typed}`,
          `- ${name}\n  - v${typed}`,
          `| ${name} |\n|---|\n| 1 |`,
          '```\ncode\n```',
          'Prose.',
        ][kind],
    )
  const holds = (blocks, at, quoted, given) => {
    const withQuote = blocks.toSpliced(at % (blocks.length + 1), 0, `> ${quoted}`)
    expect(parseDocument(withQuote.join('\n\n'), given).value).toEqual(parseDocument(blocks.join('\n\n'), given).value)
  }
  fc.assert(fc.property(fc.array(block, { maxLength: 8 }), fc.nat(), text, options, holds), fuzz(1000))
})

test('line ends change nothing', { timeout: FUZZ_TIMEOUT }, () => {
  const holds = (source, end) => expect(parseDocument(source.replaceAll('\n', end))).toEqual(parseDocument(source))
  fc.assert(
    fc.property(markdownLike, fc.constantFrom('\r\n', '\r'), (source, end) => void holds(source, end)),
    fuzz(500),
  )
})

test('a long file, which is read in batches, reads as a short one does', { timeout: FUZZ_TIMEOUT }, () => {
  const read = (rules, source, given) => {
    const { value, diagnostics } = parseDocument(`${'***\n'.repeat(rules)}\n${source}`, given)
    return { value, found: diagnostics.map(({ code, line, column }) => [code, line - rules, column]) }
  }
  const holds = (rules, source, given) => void expect(read(rules, source, given)).toEqual(read(1, source, given))
  fc.assert(fc.property(fc.integer({ min: 20, max: 34 }), markdownLike, options, holds), fuzz(400))
})

test('the end of a long file can change how its start reads', () => {
  const items = Array.from({ length: 200 }, (_, index) => `- k${index}: 1\n`).join('')
  expect(parseDocument(`${items}\n<!-- mdconfig values=typed -->`).value.k0).toBe(1)
  expect(Object.keys(parseDocument(`# A\n${items}# B`, { title: 'skip' }).value)).toEqual(['A', 'B'])
  expect(parseDocument(`# A\n${items}\n<!-- mdconfig title=skip -->\n${items.replaceAll('k', 'j')}`).value.k0).toBe('1')
})
