import type { Range } from '../../runtime/edition-parsers.ts'
import type { DeclaredType, TypeName } from '../model/declared-type.ts'
import { parserFor } from '../types/declared.ts'
import { limitsLength } from '../types/range.ts'
import { DURATION_UNITS } from './words.ts'

/** One end of a range as it is written. What its text means depends on the row's type. */
export interface Limit {
  side: 'min' | 'max'
  text: string
  isExcluded: boolean
}

/** Says why a range makes no sense. */
export interface RangeProblem {
  cause: string
  hint: string
}

/** A number with any unit, so that a wrong unit can be reported. */
const AMOUNT = String.raw`[-−]?\d(?:[\w%]|[.,]\d|(?<=\de)[-+])*(?: (?!to\b)[a-z]+)?`
const INTERVAL = new RegExp(`^(${AMOUNT})? ?\\.\\. ?(${AMOUNT})?$`)
const CLOSED_INTERVAL = new RegExp(`^(${AMOUNT}) ?(?:[-–—~]| to ) ?(${AMOUNT})$`)
const COMPARISON = new RegExp(`^([<>]=?|[≥≤]|min|max):? ?(${AMOUNT})$`)
/** Separates two comparisons, as in `> 0, < 1`. */
const BETWEEN_COMPARISONS = /(?:, ?| and | )(?=[<>≥≤]|min|max)/
const LENGTH_UNIT = / ?(?:chars?|characters?)$/
const NUMERIC_TYPES: TypeName[] = ['number', 'integer', 'port', 'duration']
/** No range is longer than this, and the patterns above need not be tried on a long text. */
const MAX_RANGE_LENGTH = 100

/** Parses a lower-case text such as `1..16`, `1 to 16` or `> 0`. Returns `undefined` if it is not a range. */
export function parseLimits(text: string): Limit[] | undefined {
  if (text.length > MAX_RANGE_LENGTH) return undefined
  const [, min, max] = INTERVAL.exec(text) ?? CLOSED_INTERVAL.exec(text) ?? []
  const limits: Limit[] = []
  if (min) limits.push({ side: 'min', text: min, isExcluded: false })
  if (max) limits.push({ side: 'max', text: max, isExcluded: false })
  if (limits.length > 0) return limits

  for (const part of text.split(BETWEEN_COMPARISONS)) {
    const [, operator, amount] = COMPARISON.exec(part) ?? []
    if (!operator || !amount) return undefined
    const side = ['>', '>=', '≥', 'min'].includes(operator) ? 'min' : 'max'
    limits.push({ side, text: amount, isExcluded: operator === '>' || operator === '<' })
  }
  return limits
}

/** Reads limits as values of a type. */
export function toRange(limits: readonly Limit[], type: DeclaredType): Range | RangeProblem {
  if (type.choices || !(NUMERIC_TYPES.includes(type.name) || limitsLength(type.name))) {
    const cause = `${type.choices ? 'a list of choices' : `the type ${type.name}`} cannot have one`
    return { cause, hint: 'remove it, or use the type number, integer, port, duration, string or secret' }
  }

  const range: Range = {}
  for (const { side, text, isExcluded } of limits) {
    const value = parseLimit(text, type)
    if (value === undefined) return { cause: 'a limit does not fit the type', hint: hintForLimit(type.name) }
    if ((range[side] ?? value) !== value) return { cause: 'the row has two different limits', hint: 'keep one of them' }
    range[side] = value
    if (isExcluded) range[side === 'min' ? 'excludesMin' : 'excludesMax'] = true
  }

  const { min = -Infinity, max = Infinity } = range
  if (min > max || (min === max && (range.excludesMin || range.excludesMax))) {
    return { cause: 'no value can satisfy it', hint: 'write the lower limit first, and a higher one after it' }
  }
  return range
}

function parseLimit(written: string, { name, unit }: DeclaredType): number | undefined {
  let text = written.replace('−', '-').replace(/[,_](?=\d{3}(?!\d))/g, '')
  if (limitsLength(name)) {
    text = text.replace(LENGTH_UNIT, '')
    return /^\d+$/.test(text) ? Number(text) : undefined
  }
  if (name === 'duration') text = text.replace(/ ?([a-z]+)$/, (all, word) => DURATION_UNITS.get(word) ?? all)
  const value = parserFor({ name, unit, isStrict: true })(text)
  return typeof value === 'number' ? value : undefined
}

function hintForLimit(name: TypeName): string {
  if (name === 'duration') return 'give each limit a unit of time, as in 1s..5m'
  if (limitsLength(name)) return 'write each limit as a number of characters, as in 8..64'
  return `write each limit as a plain ${name} without a unit, as in 1..16`
}
