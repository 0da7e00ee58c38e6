import { isDeepStrictEqual } from 'node:util'
import { format } from 'prettier'
import { describe, expect, test } from 'vitest'
import { compile } from '../src/compile.ts'
import { parseDocument } from '../src/index.ts'
import { cases } from './cases.ts'

describe.each(cases)('$name', ({ source, options, value, warnings, error }) => {
  test.each(['\n', '\r\n'])('with %j', (end) => {
    const result = parseDocument(source.replaceAll('\n', end), options)
    if (error) {
      expect(result.diagnostics).toContainEqual(expect.objectContaining({ ...error, severity: 'error' }))
      expect(result.value).toBeUndefined()
      return
    }
    expect(result.value).toEqual(value)
    expect(isDeepStrictEqual(result.value, value)).toBe(true)
    expect(new Set(result.diagnostics.map(({ severity, code }) => `${severity} ${code}`))).toEqual(
      new Set(warnings.map((code) => `warning ${code}`)),
    )
  })

  if (error) return

  test('through the emitted module', async () => {
    const { code } = compile(source, options).compiled.module()
    const module = await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)
    expect(isDeepStrictEqual(module.default, value)).toBe(true)
  })

  if (warnings.length > 0) return

  test('after Prettier', async () => {
    const formatted = parseDocument(await format(source, { parser: 'markdown' }), options).value
    // The one exception, which the docs name: Prettier tidies the spaces inside a value.
    const expected = JSON.parse(JSON.stringify(value).replace('x   y', 'x y').replace('x  \\ny', 'x\\ny'))
    expect(formatted).toEqual(expected)
  })
})
