import { isDeepStrictEqual } from 'node:util'
import { format } from 'prettier'
import { describe, expect, test } from 'vitest'
import { levelOf } from '../src/base/diagnostics/lookup.ts'
import { compile } from '../src/compile.ts'
import { applyFix } from '../src/edit.ts'
import { parseDocument } from '../src/index.ts'
import { cases } from './cases.ts'

/** Every value without diagnostics that results from applying up to `steps` of the offered fixes. */
function valuesAfterFixes(source, options, steps) {
  const { value, diagnostics } = parseDocument(source, options)
  if (diagnostics.length === 0) return [value]
  const fixes = steps > 0 ? diagnostics.flatMap((one) => one.fixes ?? []) : []
  return fixes.flatMap((fix) => valuesAfterFixes(applyFix(source, fix), options, steps - 1))
}

describe.each(cases)('$name', (example) => {
  const { source, options, value, warnings, error, quiet, lint, fixedValue, says, never, json } = example

  test.each(['\n', '\r\n'])('with %j', (end) => {
    const result = parseDocument(source.replaceAll('\n', end), options)
    if (never) expect(JSON.stringify(result.diagnostics)).not.toContain(never)
    if (says)
      expect(result.diagnostics.map(({ message, hint }) => `${message} ${hint}`).join('\n')).toMatch(
        new RegExp(says, 'i'),
      )
    if (json) expect(JSON.parse(JSON.stringify(result.value))).toEqual(json)
    if (error) {
      expect(result.diagnostics).toContainEqual(expect.objectContaining({ ...error, severity: 'error' }))
      expect(result.value).toBeUndefined()
      return
    }
    expect(result.value).toEqual(value)
    expect(isDeepStrictEqual(result.value, value)).toBe(true)
    const released = result.diagnostics.filter(({ code }) => levelOf(code) === 'warning')
    if (warnings)
      expect(new Set(released.map(({ severity, code }) => `${severity} ${code}`))).toEqual(
        new Set(warnings.map((code) => `warning ${code}`)),
      )
    if (quiet) expect(result.diagnostics).toEqual([])
    if (lint) {
      expect(result.diagnostics.map(({ code, line }) => ({ code, line }))).toEqual(lint)
      expect(parseDocument(source, { ...options, strict: true }).value).toEqual(value)
      // In the edition, the tips about settings tables are advice.
      const areTips = !options?.edition && result.diagnostics.every(({ code }) => levelOf(code) === 'tip')
      expect(parseDocument(source, { ...options, strict: 'all' }).value).toEqual(areTips ? value : undefined)
    }
    if (fixedValue) expect(valuesAfterFixes(source.replaceAll('\n', end), options, 4)).toContainEqual(fixedValue)
  })

  if (error) return

  test('through the emitted module', async () => {
    const scope = `const globalThis = ${JSON.stringify({ process: { env: options?.env } })};\n`
    const code = scope + compile(source, options).compiled.module().code
    const module = await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)
    expect(isDeepStrictEqual(module.default, value)).toBe(true)
  })

  // A section of text is its Markdown as typed, which Prettier respells. The docs say so.
  if (options?.paragraphs === 'text' || parseDocument(source, options).diagnostics.length > 0) return

  test('after Prettier', async () => {
    const formatted = parseDocument(await format(source, { parser: 'markdown' }), options).value
    // The one exception, which the docs name: Prettier tidies the spaces inside a value.
    const expected = JSON.parse(JSON.stringify(value).replace('x   y', 'x y').replace('x  \\ny', 'x\\ny'))
    expect(formatted).toEqual(expected)
  })
})
