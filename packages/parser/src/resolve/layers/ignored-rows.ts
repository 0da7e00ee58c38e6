import { formatPath, type Path } from '../../base/data/path.ts'
import { describeCondition } from '../../read/model/setting.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import { nameOfDeclared } from '../../read/types/declared.ts'
import type { MergeStep } from './merge-step.ts'

/** Matches a default such as `none` or `null`, but not a dash, which only fills an empty cell. */
const WORD = /[^-–—―/]/

/** The two values of a merge, and its result. */
interface MergedValues {
  lower: ValueNode
  upper: ValueNode
  merged: ValueNode
}

/** Reports each thing that a row of the merged file says, but that is not true of the result. */
export function reportIgnoredParts(step: MergeStep, values: MergedValues, path: Path): void {
  const { lower, upper } = values
  if (!upper.setting) return
  const { reporter } = lower.setting?.file ?? lower.file ?? step.main
  const { line } = reporter.lines.position((lower.setting?.rows[0] ?? lower).start)
  const place = `${reporter.file ?? 'the base'}:${line}`
  for (const part of findIgnoredParts(values)) {
    step.file.reporter.report('ignored-in-row', upper.setting.rows[0].name, { path: formatPath(path), part, place })
  }
}

/** Each part completes the phrase "this row cannot", and is followed by the key. */
function findIgnoredParts({ upper, merged }: MergedValues): string[] {
  const row = upper.setting
  if (!row || !merged.setting) return []
  const parts: string[] = []

  if (row.hasType && describeType(upper) !== describeType(merged)) {
    parts.push(upper.declared?.choices ? 'change the choices of' : 'change the type of')
  }
  if (row.variable && row.variable !== merged.setting.variable) parts.push('change the variable of')
  const { condition, isRequired, oldNames } = merged.setting
  if (row.saysOptional && (isRequired || condition)) parts.push('remove the requirement for')
  const mergedCondition = condition && !isRequired ? describeCondition(condition) : undefined
  if (row.condition && describeCondition(row.condition) !== mergedCondition) parts.push('change the condition of')
  if (row.oldNames.some(({ name }) => !oldNames.some((old) => old.name === name))) parts.push('add an old name to')

  const keepsOldValue = upper.kind === 'unset' && merged.kind !== 'unset'
  const asksForNoValue = row.isRequired || WORD.test(row.blankWord?.text ?? '')
  if (keepsOldValue && asksForNoValue) parts.push('remove the value of')
  return parts
}

/** The order of the choices does not matter. */
function describeType({ declared }: ValueNode): string | undefined {
  if (!declared) return undefined
  return nameOfDeclared({ ...declared, choices: declared.choices?.toSorted() })
}
