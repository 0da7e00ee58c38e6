import type { Value } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import type { DeclaredType } from '../../read/model/declared-type.ts'

const UNITS = Object.entries({ d: 864e5, h: 36e5, m: 6e4, s: 1e3 })

/** The texts that a Default cell may give a value by, the plainest first. Only reading one back shows that it does. */
export function defaultTexts(value: Value, type?: DeclaredType): string[] {
  if (value === null) return ['']
  const isDuration = type?.name === 'duration' && typeof value === 'number' && value > 0
  const [unit, length = 1] = (isDuration && UNITS.find(([, ms]) => value % ms === 0)) || []
  const text = unit ? Number(value) / length + unit : typeof value === 'string' ? value : JSON.stringify(value)
  const texts = typeof value === 'string' ? [text, `"${text}"`, `'${text}'`] : [text]
  return texts.filter((one) => /^.+$/.test(one)).map((one) => codeSpan(one).replaceAll('|', '\\|'))
}
