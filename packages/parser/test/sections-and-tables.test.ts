import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { globSync } from 'tinyglobby'
import { expect, test } from 'vitest'
import { ROOT } from '../../../test/support/project.mjs'
import { compile } from '../src/compile.ts'
import { parse, parseDocument, stringify } from '../src/index.ts'
import { lineRoles } from '../src/read/model/line-roles.ts'
import { readSource } from '../src/resolve/read-source.ts'
import { fuzz } from './generate.ts'

const TEXT = { paragraphs: 'text' }
const pathsOf = (document) => lineRoles(document).map((line) => line?.path?.join('.') ?? line?.role)

test('every line of a text section is data, and one passage spans it', () => {
  const source = '## t\n> Note\n\nHi\n\n> there\n<!-- you -->\n'
  const document = readSource(source, TEXT)
  expect(pathsOf(document).slice(0, 7)).toEqual(['t', 'comment', undefined, 't', 't', 't', 't'])
  const { start, end } = document.spanIndex.spans.find(({ kind: form }) => form === 'text')
  expect(source.slice(start, end)).toBe(document.root.value.t)
})

test("a corner table's row has its path and its key", () => {
  const document = readSource('| | a |\n| - | - |\n| k | 1 |\n| l | |\n| ~~m~~ | 2 |')
  expect(pathsOf(document)).toEqual(['data', 'data', 'k', 'l', 'comment'])
  expect(document.spanIndex.spans.flatMap(({ kind: form, key }) => (form === 'row' ? key.name : []))).toEqual([
    'k',
    'l',
  ])
})

test('a text section may be longer than a batch of blocks', () => {
  const text = 'a: 1\n\n- b\n\n'.repeat(200).trim()
  const source = `## t\n\n${text}\n\n## u\n\n${text}\n`
  expect(parse(source, TEXT)).toEqual({ t: text, u: text })
  expect(parse(`${source}\n### v\n\nHi\n`, TEXT).u.v).toBe('Hi')
})

test.each([{ values: 'json' }, TEXT, { values: 'json', ...TEXT }])('stringify reads back with %j', (options) => {
  const scalar = fc.constantFrom('4.90', '1e3', '-0', '7', 'true', 'Hi.', 'a\nb', '**500**円', 4.9, 1e-7, null)
  const map = (values) => fc.dictionary(fc.constantFrom('a', 'b', 'c'), values, { noNullPrototype: true })
  const inner = fc.oneof(scalar, map(scalar), fc.array(scalar), fc.array(map(scalar)))
  fc.assert(
    fc.property(map(inner), (value) => {
      expect(parseDocument(stringify(value, options), options)).toEqual({ value, diagnostics: [] })
    }),
    fuzz(300),
  )
})

const samples = globSync(['playground/src/samples/*.md', '{playground,test/support}/**/*.config.md'], {
  cwd: ROOT,
  ignore: ['**/node_modules/**', '**/mistakes.md'],
})

test.each(samples)('our own %s gets no advice', (file) => {
  // The examples set the edition in their package.json.
  const options = file.startsWith('playground/examples/') ? { edition: 2027 } : {}
  expect(compile(readFileSync(join(ROOT, file)), options).diagnostics).toEqual([])
})
