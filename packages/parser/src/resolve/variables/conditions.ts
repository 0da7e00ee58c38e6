import type { Path } from '../../base/data/path.ts'
import { printable, quote } from '../../base/diagnostics/printable.ts'
import { findTypo } from '../../base/diagnostics/typos.ts'
import { camelCase } from '../../read/inline/camel-case.ts'
import { type Condition, describeCondition } from '../../read/model/setting.ts'
import { childrenOf, entriesOf, type SourceRef, type ValueNode } from '../../read/model/value-node.ts'
import { describeAllowed, parserFor } from '../../read/types/declared.ts'
import { inferDeclaredType } from '../../read/types/infer.ts'
import type { ConditionBinding } from '../../runtime/bindings.ts'
import { hasNestedRows } from '../layers/merge-setting.ts'
import type { ResolvedConfig } from '../resolved-config.ts'
import { indexRows, type RowIndex } from './row-references.ts'

interface Target {
  node: ValueNode
  path: Path
}

/** Prepares a row's condition for the running program. Returns `undefined` if it has none, or one that cannot hold. */
export function bindCondition(config: ResolvedConfig, row: Target, rows: RowIndex): ConditionBinding | undefined {
  const { setting } = row.node
  if (!setting?.condition || setting.isRequired) return undefined
  const { condition } = setting
  const text = printable(describeCondition(condition))
  if (condition.kind === 'environment') {
    // A cell may say `in Production`, but environments are almost always named in lower case.
    const environments = [...new Set(condition.names.flatMap((name) => [name, name.toLowerCase()]))]
    if (!holdsDefault(row.node, config.main)) return { text, environments }
    return { text, environments, dropsDefault: true }
  }

  const target = findTarget(config.mergedRoot, condition.name, row.path, rows)
  if (!target) return undefined
  if (condition.value === undefined) return { text, path: target.path }
  const value = parseAs(target.node, condition.value)
  return value === undefined ? undefined : { text, path: target.path, equals: JSON.stringify(value) }
}

/** Reports each condition that can never hold, because it names no setting or a value that the setting cannot have. */
export function reportUnusableConditions(config: ResolvedConfig): void {
  if (!config.hasVariables) return
  const root = config.mergedRoot
  const rows = indexRows(root)
  const visit = (node: ValueNode, path: Path): void => {
    const condition = node.setting?.condition
    const problem = condition && findProblem(root, condition, path, rows)
    if (problem) (node.setting?.file ?? config.main).reporter.report('unclear-required', condition, problem)
    for (const [step, child] of childrenOf(node)) visit(child, [...path, step])
  }
  visit(root, [])
}

function findProblem(root: ValueNode, condition: Condition, path: Path, rows: RowIndex) {
  if (condition.kind !== 'setting') return undefined
  const { name, value } = condition
  const target = findTarget(root, name, path, rows)
  if (!target) {
    const similar = findTypo(name, [...rows.keys(), ...entriesOf(root).map(({ key }) => key.name)])
    const hint = similar ? `did you mean ${quote(similar)}?` : 'name another row by its key or its variable'
    return { cause: `there is no setting ${quote(name)}`, hint }
  }
  if (value === undefined || parseAs(target.node, value) !== undefined) return undefined
  const allowed = describeAllowed(target.node.declared ?? inferDeclaredType(target.node, true) ?? { name: 'string' })
  return { cause: `${quote(name)} can never have this value`, hint: `compare it with ${allowed}` }
}

/** A name is a key, which is looked for from the row's own section outwards, or else a variable. */
function findTarget(root: ValueNode, name: string, rowPath: Path, rows: RowIndex): Target | undefined {
  const keys = name.split('.')
  for (const spelling of [keys, keys.map(camelCase)]) {
    for (let depth = rowPath.length - 1; depth >= 0; depth--) {
      const path = [...rowPath.slice(0, depth), ...spelling]
      const node = nodeAt(root, path)
      if (node) return { node, path }
    }
    if (rows.has(name)) return rows.get(name)
  }
  return undefined
}

function nodeAt(root: ValueNode, path: Path): ValueNode | undefined {
  let node: ValueNode | undefined = root
  for (const step of path) node = node && childrenOf(node).find(([key]) => key === step)?.[1]
  return node
}

function parseAs(node: ValueNode, text: string): unknown {
  const declared = node.declared ?? inferDeclaredType(node, true)
  return declared ? parserFor(declared)(text) : text
}

/** Whether a row's value is all from the Default cell of a row that defines it, and not from a layer or an override. */
function holdsDefault(node: ValueNode, main: SourceRef): boolean {
  if (node.kind === 'unset' || hasNestedRows(node)) return false
  for (let version: ValueNode | undefined = node; version; version = version.overridden) {
    const { setting } = version
    if (!setting) continue
    const isInRow = (part: ValueNode, file: SourceRef): boolean =>
      file === (setting.file ?? main) &&
      setting.rows.some((row) => row.start <= part.start && part.start < row.end) &&
      childrenOf(part).every(([, child]) => isInRow(child, child.file ?? file))
    if (isInRow(node, node.file ?? main)) return true
  }
  return false
}
