import type { Value } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import type { DeclaredType } from '../../read/model/declared-type.ts'
import { escapePipes } from './inline.ts'

const MILLISECONDS_PER_UNIT = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 }
const SINGLE_LINE = /^.+$/

/** Lists the possible texts of a value's Default cell, the plainest first. The caller must read one back to verify it. */
export function defaultTexts(value: Value, type?: DeclaredType): string[] {
  if (value === null) return ['']
  return spellingsOf(value, type)
    .filter((text) => SINGLE_LINE.test(text))
    .map((text) => escapePipes(codeSpan(text)))
}

function spellingsOf(value: Value, type: DeclaredType | undefined): string[] {
  if (typeof value === 'string') return [value, `"${value}"`, `'${value}'`]
  if (type?.name === 'duration' && typeof value === 'number' && value > 0) {
    for (const [unit, milliseconds] of Object.entries(MILLISECONDS_PER_UNIT)) {
      if (value % milliseconds === 0) return [`${value / milliseconds}${unit}`]
    }
  }
  return [JSON.stringify(value)]
}
