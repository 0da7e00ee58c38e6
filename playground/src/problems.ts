import type { Diagnostic } from '@mdconfig/parser'
import { byId, create } from './dom.ts'

const LISTED = 50

/** Counts the diagnostics above the editor, and lists them below it. */
export function showProblems(diagnostics: readonly Diagnostic[], onPick: (diagnostic: Diagnostic) => void): void {
  const counts = (['error', 'warning'] as const).flatMap((severity) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length
    return count === 0 ? [] : { severity, text: `${count} ${severity}${count > 1 ? 's' : ''}` }
  })
  Object.assign(byId('status'), {
    textContent: counts.map(({ text }) => text).join(', ') || 'No problems',
    className: counts[0]?.severity ?? '',
  })
  const errorsFirst = diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity))
  const items = errorsFirst.slice(0, LISTED).map((diagnostic) => {
    const { line, column, severity, code, message, hint = '' } = diagnostic
    const place = create('code', { className: severity }, `${line}:${column} ${code}`)
    const onclick = (): void => onPick(diagnostic)
    return create(
      'li',
      {},
      create('button', { type: 'button', onclick }, place, ` ${message}`, create('small', {}, hint)),
    )
  })
  byId('problems').replaceChildren(...items)
}
