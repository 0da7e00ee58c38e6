import type { Severity } from './codes.ts'
import type { Diagnostic } from './diagnostic.ts'
import type { Finding, ReportedSource } from './finding.ts'
import { toDiagnostic } from './to-diagnostic.ts'

/**
 * Turns a finding into a diagnostic whose fixes are verified only when `hint` or `fixes` is read. Hosts show only the
 * first few warnings of each kind, so most fixes are never needed.
 */
export function toLazyDiagnostic(finding: Finding, severity: Severity, source: ReportedSource): Diagnostic {
  const diagnostic = toDiagnostic(finding, severity, source)
  if (!finding.verifyFixes) return diagnostic

  function verify(): Diagnostic {
    finding.verifyFixes?.()
    finding.verifyFixes = undefined
    const { hint, fixes } = toDiagnostic(finding, severity, source)
    Object.defineProperty(diagnostic, 'hint', { value: hint, writable: true })
    delete diagnostic.fixes
    if (fixes) diagnostic.fixes = fixes
    return diagnostic
  }
  return Object.defineProperties(diagnostic, {
    hint: { get: () => verify().hint, enumerable: true, configurable: true },
    fixes: { get: () => verify().fixes, enumerable: true, configurable: true },
  })
}

/** Verifies all fixes now. A public function calls this, so that its caller gets plain data. */
export function withVerifiedFixes(diagnostics: Diagnostic[]): Diagnostic[] {
  for (const diagnostic of diagnostics) void diagnostic.hint
  return diagnostics
}

/** Returns a result whose fixes are verified when the caller reads its `diagnostics`. */
export function verifyingOnRead<Result extends { diagnostics: Diagnostic[] }>(result: Result): Result {
  let { diagnostics } = result
  if (diagnostics.length === 0) return result
  return Object.defineProperty(result, 'diagnostics', {
    get: () => withVerifiedFixes(diagnostics),
    set(value) {
      diagnostics = value
    },
  })
}
