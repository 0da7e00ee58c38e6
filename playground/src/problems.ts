import { byId, create } from './dom.ts'
import { type Problem, placeOf } from './fixes.ts'

const LISTED = 50

/** Counts the diagnostics above the editor, and lists them below it with their fixes. */
export function showProblems(diagnostics: readonly Problem[], onPick: (diagnostic: Problem) => void): void {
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
    const { severity, message, hint = '', quickFixes } = diagnostic
    const place = create('code', { className: severity }, placeOf(diagnostic))
    const onclick = (): void => onPick(diagnostic)
    return create(
      'li',
      {},
      create('button', { type: 'button', onclick }, place, ` ${message}`, create('small', {}, hint)),
      ...quickFixes.map(({ name, apply }) =>
        create('button', { type: 'button', className: 'fix', onclick: apply }, name),
      ),
    )
  })
  byId('problems').replaceChildren(...items)
}
