import { replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { isConvertible } from '../../read/inline/text.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import { parseJson } from '../../runtime/parsers.ts'
import type { RuleContext } from '../rule-context.ts'
import { LONE_VARIABLE, offerVariableFixes } from './variables.ts'

/** A variable without braces, such as `$DB_HOST`. A short name must be the whole value, because `$US 7` is a price. */
const BARE_NAME = /^\$[A-Z_][A-Z\d_]+$|(?<![\w$])\$(?:[A-Z][A-Z\d]*_[A-Z\d_]+|[A-Z]{4,})\b/
/** A variable such as `${PORT}` or `${PORT:-80}`. */
const VARIABLE = /(?<!\$)\$\{[A-Z_][A-Z\d_]*(?:[:=?-][^{}]*)?\}/
/** A name that could be the path of a key, such as `${db.host}`. */
const REFERENCE = /(?<!\$)\$\{([a-z_][\w.]*)\}/gi
/** A variable whose default looks like JSON, such as `${ADMINS:-[]}`. */
const DATA_AS_DEFAULT = /^\$\{\w+:-([[{].*)\}$/

/** Reports text that looks like a variable or a reference to a key, but is not expanded. */
export function checkVariableTips(context: RuleContext): void {
  if (context.directives.variables === false || !context.text.includes('$')) return
  const { spans } = context.spanIndex
  let keyNames: Set<string | undefined> | undefined
  for (const { key, value } of spans) {
    if (typeof value?.value !== 'string') continue
    const text = value.value
    if (!text.includes('$') || context.isReported(value)) continue

    if (mayHaveReference(context, value)) {
      keyNames ??= new Set(spans.map((span) => span.key?.name))
      const reference = findKeyReference(context, text, key?.name, keyNames)
      if (reference) {
        context.reporter.report('key-reference', spanWithin(context, value, reference))
        continue
      }
    }
    if (isPlainText(value)) {
      if (context.directives.variables) checkMalformedVariable(context, value, text)
      else checkDisabledVariable(context, value, text)
    } else if (isFenced(value) && LONE_VARIABLE.test(text.trim())) {
      context.reporter.report('stays-text', value, 'fence')
    }
  }
}

function isPlainText(value: ValueNode): boolean {
  return value.segments !== undefined && isConvertible(value.segments)
}

function isFenced(value: ValueNode): boolean {
  return value.kind === 'scalar' && value.fenceEnd !== undefined
}

/** With variables on, any inline text counts. Otherwise only plain text does. */
function mayHaveReference(context: RuleContext, value: ValueNode): boolean {
  return context.directives.variables ? value.segments !== undefined : isPlainText(value)
}

/** Finds a reference to another key, such as `${host}` in `- url: http://${host}`. */
function findKeyReference(
  context: RuleContext,
  text: string,
  ownName: string | undefined,
  keyNames: ReadonlySet<string | undefined>,
): string | undefined {
  for (const [reference, name = ''] of text.matchAll(REFERENCE)) {
    if (name === ownName || !/[a-z]/.test(name)) continue
    if (context.directives.variables && name.includes('.')) continue
    if (name.split('.').every((step) => keyNames.has(step))) return reference
  }
  return undefined
}

/** Reports `- password: $DB_PASSWORD` and `- admins: ${ADMINS:-[]}` in a file that has variables on. */
function checkMalformedVariable(context: RuleContext, value: ValueNode, text: string): void {
  const bareName = BARE_NAME.exec(text)?.[0]
  if (bareName) {
    const span = spanWithin(context, value, bareName)
    const finding = context.reporter.report('stays-text', span, 'bare')
    if (span !== value)
      finding.offer('if it is a variable, put it in braces', replace(span, `$\{${bareName.slice(1)}}`))
    finding.offer('if it is text, put it in backticks', context.backticks(value))
    return
  }
  if (context.format.values === 'string') return
  const data = DATA_AS_DEFAULT.exec(text)?.[1]
  if (data && parseJson(data) !== undefined) {
    context.reporter.report('stays-text', spanWithin(context, value, data), 'default')
  }
}

/** Reports `- url: pg://app:${DB_PASSWORD}@db` in a file that does not turn variables on. */
function checkDisabledVariable(context: RuleContext, value: ValueNode, text: string): void {
  const variable = VARIABLE.exec(text)?.[0]
  if (!variable) return
  const finding = context.reporter.report('stays-text', spanWithin(context, value, variable), 'off')
  offerVariableFixes(context, finding, value)
}

/** Returns the span of a part of a value, or the value itself if the source spells that part differently. */
function spanWithin(context: RuleContext, value: Span, part: string): Span {
  const index = context.textOf(value).indexOf(part)
  if (index < 0) return value
  return { start: value.start + index, end: value.start + index + part.length }
}
