import { replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { isConvertible } from '../../read/inline/text.ts'
import { parseJson } from '../../runtime/parsers.ts'
import type { RuleContext } from '../rule-context.ts'
import { LONE_VARIABLE, offerVariables } from './variables.ts'

/** `$US 7` is a price, so a short name counts only as the whole value. */
const BARE_NAME = /^\$[A-Z_][A-Z\d_]+$|(?<![\w$])\$(?:[A-Z][A-Z\d]*_[A-Z\d_]+|[A-Z]{4,})\b/
const VARIABLE = /(?<!\$)\$\{[A-Z_][A-Z\d_]*(?:[:=?-][^{}]*)?\}/
const REFERENCE = /(?<!\$)\$\{([a-z_][\w.]*)\}/gi
const DATA_AS_DEFAULT = /^\$\{\w+:-([[{].*)\}$/

export function checkVariableTips(context: RuleContext): void {
  const { directives, format, reporter, spanIndex, text } = context
  if (directives.variables === false || !text.includes('$')) return
  const isOn = directives.variables === true
  let keys: Set<string | undefined> | undefined
  const isKey = (name: string): boolean => {
    keys ??= new Set(spanIndex.spans.map(({ key }) => key?.name))
    return keys.has(name)
  }
  for (const { value, key } of spanIndex.spans) {
    const own = value?.value
    if (!value || typeof own !== 'string' || !own.includes('$')) continue
    const spanOf = (part: string): Span => {
      const start = value.start + context.typed(value).indexOf(part)
      return start < value.start ? value : { start, end: start + part.length }
    }
    const isPlain = value.segments !== undefined && isConvertible(value.segments)
    const namesKey = (name: string): boolean => /[a-z]/.test(name) && name !== key?.name && name.split('.').every(isKey)
    const reference = [...own.matchAll(REFERENCE)].find(
      ([, name = '']) => namesKey(name) && !(isOn && name.includes('.')),
    )
    const [bare] = (isOn && isPlain && BARE_NAME.exec(own)) || []
    const [inside] = (!isOn && isPlain && VARIABLE.exec(own)) || []
    const [, data] = (isOn && isPlain && format.values !== 'string' && DATA_AS_DEFAULT.exec(own)) || []
    if (context.isReported(value)) continue

    //     - url: http://${host}
    if (reference && (isPlain || (isOn && value.segments))) reporter.report('key-reference', spanOf(reference[0]))
    //     - password: $DB_PASSWORD
    else if (bare)
      reporter
        .report('stays-text', spanOf(bare), 'bare')
        .offer(
          'if it is a variable, put it in braces',
          spanOf(bare) !== value && replace(spanOf(bare), `$\{${bare.slice(1)}}`),
        )
        .offer('if it is text, put it in backticks', context.backticks(value))
    //     - url: pg://app:${DB_PASSWORD}@db
    else if (inside) offerVariables(context, reporter.report('stays-text', spanOf(inside), 'off'), value)
    //     - admins: ${ADMINS:-[]}
    else if (data && parseJson(data) !== undefined) reporter.report('stays-text', spanOf(data), 'default')
    else if (value.fenceEnd !== undefined && LONE_VARIABLE.test(own.trim()))
      reporter.report('stays-text', value, 'fence')
  }
}
