import type { Value } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import type { DeclaredType } from '../../read/model/declared-type.ts'
import { formatDuration } from '../../read/types/range.ts'
import { escapePipes } from './inline.ts'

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
    const text = formatDuration(value)
    return [type.isStrict ? text : text.replace('ms', '')]
  }
  if (type?.name === 'duration' && type.isStrict && Array.isArray(value) && value.length > 0) {
    return [value.map((item) => formatDuration(Number(item))).join(', ')]
  }
  return [JSON.stringify(value)]
}
