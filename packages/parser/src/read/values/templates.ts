import { setKey, type Value } from '../../base/data/value.ts'
import { HIDDEN, quote } from '../../base/diagnostics/printable.ts'
import type { Reporter } from '../../base/diagnostics/reporter.ts'
import { insert, replace } from '../../base/source/edits.ts'
import { findBraces } from '../inline/braces.ts'
import { isConvertible, joinSegments } from '../inline/text.ts'
import { typedValue } from '../inline/typed.ts'
import type { InlineSegment } from '../model/inline-segment.ts'
import type { Format } from '../model/options.ts'
import type { SourceFile } from '../model/source-file.ts'
import { loneVariable, type Template } from '../model/template.ts'
import { childrenOf, isCollection, type ValueNode } from '../model/value-node.ts'

/** Matches `${NAME}` or `${NAME:-default}`, and captures the name and the default. */
const VARIABLE = /^\$\{([a-z_]\w*)(?::-(.*))?\}$/is
const ESCAPE = '$${'
/**
 * Matches the syntax of Spring, shells and Compose: a required variable such as `${A:?message}`, or a default such
 * as `${A:b}`, `${A-b}` or `${A:=b}`. It captures the name, the `?` and the default.
 */
const FOREIGN_VARIABLE = /^\$\{([a-z_]\w*)(?:(:?\?).*|(?::=|[=-]|:(?!\+))(.*))\}$/is
/** Matches an attempt to refer to another value, such as `${db.host}`. */
const KEY_PATH = /^\$\{\w+(?:\.\w+)+\}$/
/** A default that is nested deeper than this is plain text. */
const MAX_DEFAULT_DEPTH = 20
const SYNTAX_CHARACTERS = /[${}]/g

/** Finds the variables in a file's values. A value that has any keeps its text as written, and gets a template. */
export function findTemplates(file: SourceFile, container = file.root): void {
  for (const [step, node] of childrenOf(container)) {
    if (isCollection(node)) {
      findTemplates(file, node)
    } else if (node.segments && String(node.value).includes('${')) {
      readTemplate(file, node, node.segments)
      setKey(container.value as Record<string, Value>, String(step), node.value)
    }
  }
}

/** Gives a scalar its template. If the text has only escapes and no variable, it replaces the value instead. */
export function readTemplate(
  file: SourceFile,
  node: ValueNode,
  segments: readonly InlineSegment[],
  values = file.format.values,
): void {
  const text = String(node.value)
  const masked = joinSegments(segments.map(maskReference))
  for (const { start, end } of findBraces(masked)) {
    const written = text.slice(start, end)
    if (written === ESCAPE || VARIABLE.test(written)) continue
    reportBadVariable(file.reporter, node, written)
    return
  }

  const parts = parseParts(text, masked, MAX_DEFAULT_DEPTH)
  if (isPlainText(parts)) {
    node.value = parts.join('')
    return
  }
  const template: Template = { parts, type: 'string' }
  if (values !== 'string' && isConvertible(segments)) inferTypeFromDefault(template, values)
  if (node.kind === 'scalar') node.template = template
}

/** A character reference such as `&#36;` is only its character, and never a part of a variable's syntax. */
function maskReference(segment: InlineSegment): InlineSegment {
  if (segment.kind !== 'reference') return segment
  return { ...segment, text: segment.text.replace(SYNTAX_CHARACTERS, 'x') }
}

/** A value that is exactly one variable has the type of its default. */
function inferTypeFromDefault(template: Template, values: Format['values']): void {
  const variable = loneVariable(template)
  if (typeof variable?.fallback !== 'string') return
  const fallback = typedValue(variable.fallback, values)
  if (fallback === null) variable.fallback = null
  else if (typeof fallback === 'number') template.type = 'number'
  else if (typeof fallback === 'boolean') template.type = 'boolean'
}

/** Splits a path from an option into text and variables. */
export function parsePathTemplate(path: string): Template['parts'] {
  return parseParts(path, path, 1)
}

/**
 * Splits a text into plain text and variables. `masked` is the same text, but with an `x` for each `$`, `{` or `}`
 * that is not syntax. Inside a default, braces that are not a variable are plain text.
 */
function parseParts(text: string, masked: string, depth: number): Template['parts'] {
  const parts: Template['parts'] = []
  const braces = depth > 0 ? findBraces(masked) : []
  let parsedUpTo = 0
  for (const { start, end } of braces) {
    parts.push(text.slice(parsedUpTo, start), parseBraces(text.slice(start, end), masked.slice(start, end), depth))
    parsedUpTo = end
  }
  parts.push(text.slice(parsedUpTo))
  return parts.filter((part) => part !== '')
}

function parseBraces(written: string, masked: string, depth: number): Template['parts'][number] {
  if (written === ESCAPE) return '${'
  const [, name, fallback] = VARIABLE.exec(written) ?? []
  if (!name) return written
  if (fallback === undefined) return { name }
  const maskedFallback = masked.slice(-1 - fallback.length, -1)
  const parts = parseParts(fallback, maskedFallback, depth - 1)
  return { name, fallback: isPlainText(parts) ? parts.join('') : parts }
}

function isPlainText(parts: Template['parts']): boolean {
  return parts.every((part) => typeof part === 'string')
}

function reportBadVariable(reporter: Reporter, node: ValueNode, written: string): void {
  // The text is not found if markup or a line end interrupts it. In that case no fix is offered.
  const at = reporter.lines.text.slice(node.start, node.end).indexOf(written)
  const span = at < 0 ? node : { start: node.start + at, end: node.start + at + written.length }
  let message = `${quote(reporter.isPrivate ? HIDDEN : written)} is not a valid variable reference`
  if (KEY_PATH.test(written)) message += ', and values cannot refer to each other'
  const hint = `write $\{NAME} or $\{NAME:-default}, or $$\{ for the text itself`
  const diagnostic = reporter.report('bad-variable', span, { message, hint })
  if (at < 0) return

  const [, name, required, fallback] = FOREIGN_VARIABLE.exec(written) ?? []
  if (required) diagnostic.offer('a variable with no default must be set', replace(span, `$\{${name}}`))
  else if (name) diagnostic.offer('put :- before a default', replace(span, `$\{${name}:-${fallback}}`))
  diagnostic.offer('if it is text, double the $', insert(span.start, '$'))
}
