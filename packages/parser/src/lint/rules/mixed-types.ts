import { replace } from '../../base/source/edits.ts'
import { BOOLEAN_LIKE, looksTyped, NUMBER_LIKE } from '../../read/inline/lookalikes.ts'
import { isConvertible, joinPieces } from '../../read/inline/text.ts'
import { typedValue } from '../../read/inline/typed.ts'
import type { Origin } from '../../read/model/value-node.ts'
import type { Review } from '../rule-context.ts'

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
export function checkMixedTypes(review: Review): void {
  if (review.format.values === 'string') return
  for (const { elements } of review.containers) {
    if (!elements || elements.length < 2) continue
    const columns = new Map<string, Origin[]>()
    for (const { entries = [] } of elements)
      for (const { key, origin } of entries) if (!columns.get(key.name)?.push(origin)) columns.set(key.name, [origin])
    for (const values of [elements, ...columns.values()]) checkAlike(review, values)
  }
}

function checkAlike(review: Review, origins: Origin[]): void {
  if (!origins.some(({ value }) => typeof value === 'string' && looksTyped(value))) return
  const scalars = origins.flatMap((origin) => {
    if (!origin.pieces || !isConvertible(origin.pieces)) return []
    const text = joinPieces(origin.pieces)
    return {
      origin,
      text,
      alone: typeof origin.value === 'string' ? typedValue(text, review.format.values) : origin.value,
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
    const isColumn = typeof typed[0]?.origin.value === 'string'
    const hasWords = scalars.filter(({ alone }) => alone !== null).length > typed.length + odd.length
    if (isColumn && (hasWords || odd.some(({ text }) => LEADING_ZERO.test(text) || !respell(text)))) continue
    review.reporter
      .report('mixed-types', first.origin, { type, isColumn })
      .offer(
        `spell it as a ${type}`,
        odd.flatMap(({ origin, text }) => (respell(text) ? replace(origin, respell(text)) : [])),
      )
      .offer(
        'make them all strings',
        [...odd, ...typed].flatMap(({ origin }) => review.backticks(origin) ?? []),
      )
  }
}

/** The spelling that converts, or nothing if digits would be lost. */
function respell(text: string): string {
  if (BOOLEAN_LIKE.test(text)) return String(TRUE_LIKE.test(text))
  return text.replace(/\D/g, '').length > SURE_DIGITS ? '' : String(Number(text))
}
