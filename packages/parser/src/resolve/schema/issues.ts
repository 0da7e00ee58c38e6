import { formatPath, overlaps, type Path } from '../../base/data/path.ts'
import { oneLine, shorten } from '../../base/diagnostics/printable.ts'
import { lineEnd } from '../../base/source/span.ts'
import { Locator } from '../../read/model/look-up.ts'
import type { Format } from '../../read/model/options.ts'
import { templateOf, type ValueNode } from '../../read/model/value-node.ts'
import type { Issue } from '../../runtime/validate.ts'
import type { ResolvedConfig } from '../resolved-config.ts'

const MENTIONS_TYPE = /number|boolean/i
const NUMBER_LIKE = /^-?[\d.]+$/

/** Reports each issue at its value. It skips an issue that may be about a value whose variables have not been read. */
export function reportIssues(config: ResolvedConfig, issues: readonly Issue[], unresolvedPaths: Path[]): void {
  const locator = new Locator(config.mergedRoot)
  for (const issue of issues) {
    const isPremature = !issue.isAboutKeys && unresolvedPaths.some((path) => overlaps(path, issue.path))
    if (!isPremature) reportIssue(config, locator, issue)
  }
}

function reportIssue(config: ResolvedConfig, locator: Locator, issue: Issue): void {
  const { node, isExact } = locator.nearest(issue.path)
  const isRoot = node === config.mergedRoot
  const { reporter, format } = isRoot ? config.main : (node.file ?? config.main)
  const span = isRoot ? { start: 0, end: lineEnd(reporter.lines.text, 0) } : node

  const name = shorten(formatPath(issue.path), 100)
  const message = name ? `${name}: ${oneLine(issue.message)}` : oneLine(issue.message)
  const isMissing = !isExact && !templateOf(node)
  const hint = isMissing ? `add ${name}, or check the spelling` : hintForValue(node, issue.message, format)
  reporter.report('schema', span, { message, hint })
}

function hintForValue(node: ValueNode, message: string, format: Format): string {
  if (node.setting?.variable) return `change ${node.setting.variable} or its default, or the schema`
  if (templateOf(node)) {
    return 'change the variable, or the schema; a variable is a string unless its default has a type'
  }
  if (typeof node.value === 'string' && MENTIONS_TYPE.test(message)) {
    if (format.values === 'string') return 'values are strings unless the file says <!-- mdconfig values=typed -->'
    if (NUMBER_LIKE.test(node.value)) {
      const spelling =
        format.values === 'json' ? 'leading zeros, in at most 15 digits' : 'spare zeros, as 4.9 and not 4.90'
      return `write a number without backticks or ${spelling}; in a table, do so in the whole column`
    }
  }
  return 'change the value, or the schema'
}
