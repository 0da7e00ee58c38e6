import { quote } from '../diagnostics/printable.ts'
import { findBraces } from '../inline/braces.ts'
import { isConvertible, joinPieces } from '../inline/text.ts'
import { typedValue } from '../inline/typed.ts'
import type { Document } from '../model/document.ts'
import { type Origin, setKey, type Value } from '../model/origin.ts'
import type { Piece } from '../model/piece.ts'
import { loneVariable, type Template } from '../model/template.ts'
import { insert } from '../source/edits.ts'

const VARIABLE = /^\$\{([a-z_]\w*)(?::-(.*))?\}$/is
const SIGNS = /[${}]/g

/** Finds the variables in a document's values. Such a value keeps its text as typed, beside its template. */
export function findTemplates(document: Document, container = document.root): void {
  const visit = (origin: Origin, step: string | number): void => {
    if (origin.entries || origin.elements) findTemplates(document, origin)
    else if (origin.pieces && String(origin.value).includes('${')) {
      readTemplate(document, origin, origin.pieces)
      setKey(container.value as Record<string, Value>, String(step), origin.value)
    }
  }
  container.elements?.forEach(visit)
  for (const { key, origin } of container.entries ?? []) visit(origin, key.name)
}

export function readTemplate(
  { reporter, format }: Document,
  origin: Origin,
  pieces: readonly Piece[],
  values = format.values,
): void {
  const text = String(origin.value)
  // A character reference is its character, and never a sign.
  const signs = joinPieces(
    pieces.map((next) => (next.kind === 'reference' ? { ...next, text: next.text.replace(SIGNS, 'x') } : next)),
  )
  const parts: Template['parts'] = []
  let done = 0
  for (const { start, end } of findBraces(signs)) {
    const typed = text.slice(start, end)
    const [, name, fallback] = VARIABLE.exec(typed) ?? []
    parts.push(text.slice(done, start), name ? { name, ...(fallback === undefined ? {} : { fallback }) } : '${')
    done = end
    if (name || typed === '$${') continue
    const at = reporter.lines.text.slice(origin.start, origin.end).indexOf(typed)
    const span = at < 0 ? origin : { start: origin.start + at, end: origin.start + at + typed.length }
    const finding = reporter.report('bad-variable', span, {
      message: `${quote(typed)} is no variable`,
      hint: `write $\{NAME} or $\{NAME:-default}, or $$\{ for the text itself`,
    })
    finding.offer('if it is text, double the $', at >= 0 && insert(span.start, '$'))
    return
  }
  const filled = [...parts, text.slice(done)].filter((part) => part !== '')
  if (filled.every((part) => typeof part === 'string')) {
    origin.value = filled.join('')
    return
  }
  origin.template = { parts: filled, type: 'string' }
  const lone = loneVariable(origin.template)
  if (typeof lone?.fallback !== 'string' || values === 'string' || !isConvertible(pieces)) return
  const fallback = typedValue(lone.fallback, values)
  if (fallback === null) lone.fallback = null
  else if (typeof fallback === 'number') origin.template.type = 'number'
  else if (typeof fallback === 'boolean') origin.template.type = 'boolean'
}
