import type { Value } from '../../base/data/value.ts'
import { type Edit, replace } from '../../base/source/edits.ts'
import { BOOLEAN_LIKE, looksTyped, NUMBER_LIKE } from '../../read/inline/lookalikes.ts'
import { isConvertible, joinSegments } from '../../read/inline/text.ts'
import { typedValue } from '../../read/inline/typed.ts'
import { entriesOf, type ValueNode } from '../../read/model/value-node.ts'
import type { RuleContext } from '../rule-context.ts'

const LEADING_ZERO = /^0\d/
const TRUE_LIKE = /^(?:yes|on)$/i
/** A double can always hold this many digits exactly. */
const MAX_EXACT_DIGITS = 15

interface Scalar {
  node: ValueNode
  text: string
  /** The value that the text would have on its own, outside a table column. */
  standalone: Value
}

/**
 * Reports similar values in one list or column that get different types only because of their spelling.
 *
 *     - 0.5
 *     - 1.0
 */
export function checkMixedTypes(context: RuleContext): void {
  if (context.format.values === 'string') return
  for (const list of context.containers) {
    if (list.kind !== 'list' || list.elements.length < 2) continue
    checkGroup(context, list.elements)
    for (const column of columnsOf(list.elements)) checkGroup(context, column)
  }
}

/** Groups the values of a list of maps by their key. */
function columnsOf(rows: readonly ValueNode[]): Iterable<ValueNode[]> {
  const columns = new Map<string, ValueNode[]>()
  for (const row of rows) {
    for (const { key, node } of entriesOf(row)) {
      const column = columns.get(key.name)
      if (column) column.push(node)
      else columns.set(key.name, [node])
    }
  }
  return columns.values()
}

function checkGroup(context: RuleContext, nodes: readonly ValueNode[]): void {
  if (!nodes.some(({ value }) => typeof value === 'string' && looksTyped(value))) return
  const scalars: Scalar[] = []
  for (const node of nodes) {
    if (!node.segments || !isConvertible(node.segments)) continue
    const text = joinSegments(node.segments)
    const standalone = typeof node.value === 'string' ? typedValue(text, context.format.values) : node.value
    scalars.push({ node, text, standalone })
  }
  checkType(context, scalars, 'number', NUMBER_LIKE)
  checkType(context, scalars, 'boolean', BOOLEAN_LIKE)
}

/** Reports strings that match `pattern` next to values that really have the type. */
function checkType(context: RuleContext, scalars: Scalar[], type: 'number' | 'boolean', pattern: RegExp): void {
  const converted = scalars.filter(({ standalone }) => typeof standalone === type)
  const strings = scalars.filter(({ standalone, text }) => typeof standalone === 'string' && pattern.test(text))
  const [first] = strings
  if (!first || converted.length === 0) return

  // One string makes a table's whole column strings. That is right if it also has words, or codes such as 01234.
  const isColumn = typeof converted[0]?.node.value === 'string'
  if (isColumn) {
    const hasWords = scalars.filter(({ standalone }) => standalone !== null).length > converted.length + strings.length
    const hasCodes = strings.some(({ text }) => LEADING_ZERO.test(text) || !respell(text))
    if (hasWords || hasCodes) return
  }

  const respellings: Edit[] = []
  for (const { node, text } of strings) {
    const spelling = respell(text)
    if (spelling) respellings.push(replace(node, spelling))
  }
  const nodes = [...strings, ...converted].map((scalar) => scalar.node)
  context.reporter
    .report('mixed-types', first.node, { type, isColumn })
    .offer(`write it as a ${type}`, respellings)
    .offer('make them all strings', context.backticksForEach(nodes))
}

/** Returns a spelling that converts to a number or a boolean, or `undefined` if digits would be lost. */
function respell(text: string): string | undefined {
  if (BOOLEAN_LIKE.test(text)) return String(TRUE_LIKE.test(text))
  if (text.replace(/\D/g, '').length > MAX_EXACT_DIGITS) return undefined
  return String(Number(text))
}
