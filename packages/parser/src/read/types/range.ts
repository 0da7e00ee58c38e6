import type { Range } from '../../runtime/edition-parsers.ts'
import type { TypeName } from '../model/declared-type.ts'

const MILLISECONDS_PER_UNIT = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 }

/** Writes a duration in the largest unit that gives a whole number. */
export function formatDuration(milliseconds: number): string {
  if (milliseconds === 0) return '0'
  for (const [unit, size] of Object.entries(MILLISECONDS_PER_UNIT)) {
    if (milliseconds % size === 0) return `${milliseconds / size}${unit}`
  }
  return `${milliseconds}ms`
}

/** Whether a range limits the length of this type, and not its value. */
export function limitsLength(name: TypeName): boolean {
  return name === 'string' || name === 'secret'
}

/** Returns a range as a Type cell would spell it. */
export function spellRange(range: Range, name: TypeName): string {
  const [min, max] = formatLimits(range, name)
  if (!range.excludesMin && !range.excludesMax) return `${min}..${max}`
  const lower = min && `${range.excludesMin ? '>' : '>='} ${min}`
  const upper = max && `${range.excludesMax ? '<' : '<='} ${max}`
  return [lower, upper].filter(Boolean).join(', ')
}

/** Returns a phrase such as "from 1 to 16" or "at least 32 characters long". */
export function describeRange(range: Range, name: TypeName): string {
  const [min, max] = formatLimits(range, name)
  const suffix = limitsLength(name) ? ' characters long' : ''
  if (min && max && !range.excludesMin && !range.excludesMax) return `from ${min} to ${max}${suffix}`
  const lower = min && `${range.excludesMin ? 'more than' : 'at least'} ${min}`
  const upper = max && `${range.excludesMax ? 'less than' : 'at most'} ${max}`
  return [lower, upper].filter(Boolean).join(' and ') + suffix
}

function formatLimits({ min, max }: Range, name: TypeName): string[] {
  const format = name === 'duration' ? formatDuration : String
  return [min, max].map((limit) => (limit === undefined ? '' : format(limit)))
}
