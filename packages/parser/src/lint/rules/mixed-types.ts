import { replace } from '../../base/source/edits.ts'
import { BOOLEAN_LIKE, looksTyped, NUMBER_LIKE } from '../../read/inline/lookalikes.ts'
import { isConvertible, joinSegments } from '../../read/inline/text.ts'
import { typedValue } from '../../read/inline/typed.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import type { RuleContext } from '../rule-context.ts'

const LEADING_ZERO = /^0\d/
const TRUE_LIKE = /^(?:yes|on)$/i
/** A double holds this many digits for sure. */
const SURE_DIGITS = 15

/**
 * Like values in one list or column whose types differ by their spelling alone.
 *
 *     - 0.5
 *     - 1.0
 */
export function checkMixedTypes(context: RuleContext): void {
  if (context.format.values === 'string') return
  for (const { elements } of context.containers) {
    if (!elements || elements.length < 2) continue
    const columns = new Map<string, ValueNode[]>()
    for (const { entries = [] } of elements)
      for (const { key, node } of entries) if (!columns.get(key.name)?.push(node)) columns.set(key.name, [node])
    for (const values of [elements, ...columns.values()]) checkAlike(context, values)
  }
}

function checkAlike(context: RuleContext, nodes: ValueNode[]): void {
  if (!nodes.some(({ value }) => typeof value === 'string' && looksTyped(value))) return
  const scalars = nodes.flatMap((node) => {
    if (!node.segments || !isConvertible(node.segments)) return []
    const text = joinSegments(node.segments)
    return {
      node,
      text,
      alone: typeof node.value === 'string' ? typedValue(text, context.format.values) : node.value,
    }
  })
  for (const [type, pattern] of [
    ['number', NUMBER_LIKE],
    ['boolean', BOOLEAN_LIKE],
  ] as const) {
    const typed = scalars.filter(({ alone }) => typeof alone === type)
    const odd = scalars.filter(({ alone, text }) => typeof alone === 'string' && pattern.test(text))
    const [first] = odd
    if (!first || typed.length === 0) continue
    // A table's column is all strings then. That is right for codes such as 01234, and for a column that has words too.
    const isColumn = typeof typed[0]?.node.value === 'string'
    const hasWords = scalars.filter(({ alone }) => alone !== null).length > typed.length + odd.length
    if (isColumn && (hasWords || odd.some(({ text }) => LEADING_ZERO.test(text) || !respell(text)))) continue
    context.reporter
      .report('mixed-types', first.node, { type, isColumn })
      .offer(
        `spell it as a ${type}`,
        odd.flatMap(({ node, text }) => (respell(text) ? replace(node, respell(text)) : [])),
      )
      .offer(
        'make them all strings',
        [...odd, ...typed].flatMap(({ node }) => context.backticks(node) ?? []),
      )
  }
}

/** The spelling that converts, or nothing if digits would be lost. */
function respell(text: string): string {
  if (BOOLEAN_LIKE.test(text)) return String(TRUE_LIKE.test(text))
  return text.replace(/\D/g, '').length > SURE_DIGITS ? '' : String(Number(text))
}
