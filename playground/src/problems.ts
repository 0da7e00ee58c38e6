import { byId, create } from './dom.ts'
import { labelOf, type Problem } from './fixes.ts'

const MAX_LISTED = 50

/** Shows the number of problems above the editor, and lists them below it with their fixes. */
export function showProblems(problems: readonly Problem[], onSelect: (problem: Problem) => void): void {
  const errors = problems.filter((problem) => problem.severity === 'error')
  const warnings = problems.filter((problem) => problem.severity === 'warning')
  const errorsFirst = [...errors, ...warnings]
  showStatus(summarize(errors.length, warnings.length), errorsFirst[0]?.severity ?? '')

  const items = errorsFirst.slice(0, MAX_LISTED).map((problem) => createListItem(problem, () => onSelect(problem)))
  byId('problems').replaceChildren(...items)
}

export function showStatus(text: string, className: string): void {
  const status = byId('status')
  status.textContent = text
  status.className = className
}

function summarize(errorCount: number, warningCount: number): string {
  const parts: string[] = []
  if (errorCount > 0) parts.push(pluralize(errorCount, 'error'))
  if (warningCount > 0) parts.push(pluralize(warningCount, 'warning'))
  if (parts.length === 0) return 'No problems'
  return parts.join(', ')
}

function pluralize(count: number, noun: string): string {
  return count === 1 ? `1 ${noun}` : `${count} ${noun}s`
}

function createListItem(problem: Problem, onclick: () => void): HTMLLIElement {
  const { severity, message, hint = '', quickFixes } = problem
  const label = create('code', { className: severity }, labelOf(problem))
  const selectButton = create('button', { type: 'button', onclick }, label, ` ${message}`, create('small', {}, hint))
  const fixButtons = quickFixes.map(({ name, apply }) => {
    return create('button', { type: 'button', className: 'fix', onclick: apply }, name)
  })
  return create('li', {}, selectButton, ...fixButtons)
}
