import { setKey, type Value } from '../../base/data/value.ts'
import { HIDDEN, quote } from '../../base/diagnostics/printable.ts'
import type { Reporter } from '../../base/diagnostics/reporter.ts'
import { insert, replace } from '../../base/source/edits.ts'
import { findBraces } from '../inline/braces.ts'
import { isConvertible, joinSegments } from '../inline/text.ts'
import { typedValue } from '../inline/typed.ts'
import type { InlineSegment } from '../model/inline-segment.ts'
import type { SourceFile } from '../model/source-file.ts'
import { loneVariable, type Template } from '../model/template.ts'
import type { ValueNode } from '../model/value-node.ts'

const VARIABLE = /^\$\{([a-z_]\w*)(?::-(.*))?\}$/is
const ESCAPE = '$${'
/** As Spring, shells and Compose write a default, or a variable that must be set. */
const FOREIGN = /^\$\{([a-z_]\w*)(?:(:?\?).*|(?::=|[=-]|:(?!\+))(.*))\}$/is
const KEY_PATH = /^\$\{\w+(?:\.\w+)+\}$/
/** Below this, a default is text. */
const DEEPEST_DEFAULT = 20
const SIGNS = /[${}]/g

/** Finds the variables in a document's values. Such a value keeps its text as typed, beside its template. */
export function findTemplates(document: SourceFile, container = document.root): void {
  const visit = (node: ValueNode, step: string | number): void => {
    if (node.entries || node.elements) findTemplates(document, node)
    else if (node.segments && String(node.value).includes('${')) {
      readTemplate(document, node, node.segments)
      setKey(container.value as Record<string, Value>, String(step), node.value)
    }
  }
  container.elements?.forEach(visit)
  for (const { key, node } of container.entries ?? []) visit(node, key.name)
}

export function readTemplate(
  { reporter, format }: SourceFile,
  node: ValueNode,
  segments: readonly InlineSegment[],
  values = format.values,
): void {
  const text = String(node.value)
  // A character reference is its character, and never a sign.
  const signs = joinSegments(
    segments.map((next) => (next.kind === 'reference' ? { ...next, text: next.text.replace(SIGNS, 'x') } : next)),
  )
  const fault = findBraces(signs)
    .map(({ start, end }) => text.slice(start, end))
    .find((typed) => typed !== ESCAPE && !VARIABLE.test(typed))
  if (fault !== undefined) {
    refuse(reporter, node, fault)
    return
  }
  const filled = partsOf(text, signs, DEEPEST_DEFAULT)
  if (filled.every((part) => typeof part === 'string')) {
    node.value = filled.join('')
    return
  }
  node.template = { parts: filled, type: 'string' }
  const lone = loneVariable(node.template)
  if (typeof lone?.fallback !== 'string' || values === 'string' || !isConvertible(segments)) return
  const fallback = typedValue(lone.fallback, values)
  if (fallback === null) lone.fallback = null
  else if (typeof fallback === 'number') node.template.type = 'number'
  else if (typeof fallback === 'boolean') node.template.type = 'boolean'
}

/** A path in an option, with its variables. */
export function partsOfPath(path: string): Template['parts'] {
  return partsOf(path, path, 1)
}

/** `signs` is as long as the text, and has only the signs that count. In a default, braces that are no variable are text. */
function partsOf(text: string, signs: string, depth: number): Template['parts'] {
  const parts: Template['parts'] = []
  let done = 0
  for (const { start, end } of depth > 0 ? findBraces(signs) : []) {
    const typed = text.slice(start, end)
    const [, name, fallback] = VARIABLE.exec(typed) ?? []
    parts.push(text.slice(done, start))
    done = end
    if (!name) parts.push(typed === ESCAPE ? '${' : typed)
    else if (fallback === undefined) parts.push({ name })
    else {
      const inner = partsOf(fallback, signs.slice(end - 1 - fallback.length, end - 1), depth - 1)
      parts.push({ name, fallback: inner.every((part) => typeof part === 'string') ? inner.join('') : inner })
    }
  }
  return [...parts, text.slice(done)].filter((part) => part !== '')
}

function refuse(reporter: Reporter, node: ValueNode, typed: string): void {
  const at = reporter.lines.text.slice(node.start, node.end).indexOf(typed)
  const span = at < 0 ? node : { start: node.start + at, end: node.start + at + typed.length }
  const [, name, required, fallback] = FOREIGN.exec(typed) ?? []
  const ours = required ? `$\{${name}}` : `$\{${name}:-${fallback}}`
  reporter
    .report('bad-variable', span, {
      message: `${quote(reporter.isPrivate ? HIDDEN : typed)} is no variable${KEY_PATH.test(typed) ? ', and values cannot refer to each other' : ''}`,
      hint: `write $\{NAME} or $\{NAME:-default}, or $$\{ for the text itself`,
    })
    .offer(
      required ? 'a variable with no default must be set' : 'put :- before a default',
      at >= 0 && name !== undefined && replace(span, ours),
    )
    .offer('if it is text, double the $', at >= 0 && insert(span.start, '$'))
}
