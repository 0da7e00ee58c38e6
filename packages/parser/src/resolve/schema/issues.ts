import { formatPath, type Path } from '../../base/data/path.ts'
import { oneLine, shorten } from '../../base/diagnostics/printable.ts'
import { lineEnd } from '../../base/source/span.ts'
import { Locator } from '../../read/model/look-up.ts'
import type { Format } from '../../read/model/options.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import type { Issue } from '../../runtime/validate.ts'
import type { ResolvedConfig } from '../resolved-config.ts'

const WANTS_TYPES = /number|boolean/i
const NUMBER_LIKE = /^-?[\d.]+$/

/** Reports each issue at its value, but for those that may be about a value which waits for variables. */
export function reportIssues(config: ResolvedConfig, issues: readonly Issue[], bindings: Path[]): void {
  const { mergedRoot: whole } = config
  const locator = new Locator(whole)
  for (const { message, path: steps, isAboutKeys } of issues) {
    const touches = (path: Path): boolean =>
      path.every((step, at) => at >= steps.length || String(step) === String(steps[at]))
    if (bindings.some(touches) && !isAboutKeys) continue
    const { node, isExact } = locator.nearest(steps)
    const { reporter, format } = node === whole ? config.main : (node.file ?? config.main)
    const name = shorten(formatPath(steps), 100)
    const hint = isExact || node.template ? valueHint(node, message, format) : `add ${name}, or check how it is spelt`
    const span = node === whole ? { start: 0, end: lineEnd(reporter.lines.text, 0) } : node
    reporter.report('schema', span, { message: (name && `${name}: `) + oneLine(message), hint })
  }
}

function valueHint({ value, template, setting }: ValueNode, message: string, format: Format): string {
  if (setting?.variable) return `change ${setting.variable} or its default, or the schema`
  if (template) return 'change the variable, or the schema; a variable is a string unless its default has a type'
  if (typeof value === 'string' && WANTS_TYPES.test(message)) {
    if (format.values === 'string') return 'values are strings unless the file says <!-- mdconfig values=typed -->'
    const spelling =
      format.values === 'json' ? 'leading zeros, in at most 15 digits' : 'spare zeros, as 4.9 and not 4.90'
    if (NUMBER_LIKE.test(value))
      return `write a number without backticks or ${spelling}; in a table, do so in the whole column`
  }
  return 'change the value, or the schema'
}
