import { expect, test, vi } from 'vitest'
import { toLazyDiagnostic } from '../src/base/diagnostics/lazy-fixes.ts'
import { compile } from '../src/compile.ts'
import { parseDocument } from '../src/index.ts'

const PAGE = '- a:b\n- c:d\n'

vi.mock('../src/base/diagnostics/lazy-fixes.ts', { spy: true })

test('compiling verifies no fix until its diagnostics are read', () => {
  const result = compile(PAGE)
  const findings = toLazyDiagnostic.mock.calls.map(([finding]) => finding)
  const countUnverified = () => findings.filter((finding) => finding.verifyFixes).length
  expect(result.compiled.module().code).toContain('export default')
  expect(countUnverified()).toBe(2)

  expect(result.diagnostics.map((diagnostic) => diagnostic.fixes.length > 0)).toEqual([true, true])
  expect(countUnverified()).toBe(0)
})

test('the diagnostics of a public function are plain data', () => {
  for (const diagnostic of [...parseDocument(PAGE).diagnostics, ...compile(PAGE).diagnostics]) {
    expect(Object.values(Object.getOwnPropertyDescriptors(diagnostic)).filter(({ get }) => get)).toEqual([])
  }
})
