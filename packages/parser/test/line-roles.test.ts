import fc from 'fast-check'
import { expect, test } from 'vitest'
import { formatPath } from '../src/base/data/path.ts'
import { lineRoles } from '../src/read/model/line-roles.ts'
import { resolvePath } from '../src/read/model/typed-path.ts'
import { readSource } from '../src/resolve/read-source.ts'
import { validCases } from './cases.ts'
import { FUZZ_TIMEOUT, fuzz, markdownLike } from './generate.ts'

const options = fc.record(
  {
    values: fc.constantFrom('typed', 'json'),
    title: fc.constant('skip'),
    paragraphs: fc.constantFrom('prose', 'text'),
  },
  { requiredKeys: [] },
)

function* keysAndScalars(node) {
  if (!node.entries && !node.elements) yield node
  for (const { key, node: inner } of node.entries ?? []) yield* [key, ...keysAndScalars(inner)]
  for (const element of node.elements ?? []) yield* keysAndScalars(element)
}

function holds(source, given) {
  const document = readSource(source, given)
  const { lines } = document.reporter
  const roles = lineRoles(document)
  expect(lines.text.split('\n').filter((text, index) => text.trim() && !roles[index])).toEqual([])
  if (!document.isValid) return
  for (const { start, end } of keysAndScalars(document.root))
    for (let { line } = lines.position(start); line <= lines.position(Math.max(start, end - 1)).line; line++)
      expect(roles[line - 1]?.role, `line ${line} of ${JSON.stringify(source)}`).toBe('data')
  for (const { path, node } of roles.filter((role) => role?.path))
    expect(resolvePath(document.root, formatPath(path))).toMatchObject({ found: path, node, missing: [] })
}

test('each line has a role, keys and scalars lie on data, and paths lead back', { timeout: FUZZ_TIMEOUT }, () => {
  // Short pages are valid more often.
  const short = markdownLike.map((text) => text.split('\n').slice(0, 4).join('\n'))
  fc.assert(fc.property(fc.oneof(markdownLike, short), options, holds), fuzz(500))
})

test('the same holds for the conformance suite', () => {
  for (const { source, options } of validCases) holds(source, options)
})
