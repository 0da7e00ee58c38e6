import { expect, test, vi } from 'vitest'

const PAGE = '- a:b\n- c:d\n'

// Under `npm run test:unit` another file may have loaded these modules already, without the spy.
vi.resetModules()
vi.doMock('../src/base/diagnostics/lazy-fixes.ts', { spy: true })
const { toLazyDiagnostic } = await import('../src/base/diagnostics/lazy-fixes.ts')
const { compile } = await import('../src/compile.ts')
const { parseDocument } = await import('../src/index.ts')
vi.doUnmock('../src/base/diagnostics/lazy-fixes.ts')
vi.resetModules()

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
