import { expect, test } from 'vitest'
import { parse, parseDocument } from '../src/index.ts'

const codes = (source) => parseDocument(source).diagnostics.map(({ code }) => code)

test('a plain 1 MB value on one line parses', () => {
  const value = 'word, (and) more. '.repeat(60_000).trim()
  expect(parse(`- a: ${value}`)).toEqual({ a: value })
})

test('100 levels parse, and 101 are too deep', () => {
  expect(codes(`${'- '.repeat(100)}a`)).toEqual([])
  expect(codes(`${'- '.repeat(101)}a`)).toEqual(['too-deep'])
})

test('2,000 tangled marks in one value parse, more are refused, and backticks lift the limit', () => {
  expect(codes(`a: ${'[b]('.repeat(1000)}`)).toEqual([])
  expect(codes(`a: ${'[b]('.repeat(1001)}`)).toEqual(['too-complex'])
  expect(codes(`a: \`${'[b]('.repeat(200_000)}\``)).toEqual([])
})

test('over 32 MiB is refused, counted in bytes', () => {
  expect(codes(new Uint8Array(32 * 2 ** 20 + 1))).toEqual(['too-large'])
  expect(codes('é'.repeat(16 * 2 ** 20 + 1))).toEqual(['too-large'])
})
