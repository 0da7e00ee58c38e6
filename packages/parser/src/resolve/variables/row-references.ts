import { overlaps, type Path } from '../../base/data/path.ts'
import { variablesIn } from '../../read/model/template.ts'
import { childrenOf, templateOf, type ValueNode } from '../../read/model/value-node.ts'
import type { SettingBinding, TemplateBinding, TemplatePart, Variable } from '../../runtime/bindings.ts'
import type { RowPaths } from '../../runtime/row-references.ts'

/** The part of a `RuntimeBinding` that decides what it depends on. */
interface Dependent {
  path: Path
  template: TemplateBinding | undefined
  setting: SettingBinding | undefined
}

/** The rows that have a variable, by its name. */
export type RowIndex = Map<string, { node: ValueNode; path: Path }>

export function indexRows(node: ValueNode, path: Path = [], rows: RowIndex = new Map()): RowIndex {
  const name = node.setting?.variable
  if (name && !rows.has(name)) rows.set(name, { node, path })
  for (const [step, child] of childrenOf(node)) indexRows(child, [...path, step], rows)
  return rows
}

/** Returns a copy of a default's parts in which each `${NAME}` without a fallback points to the row `NAME`, if it exists. */
export function linkRows(parts: readonly TemplatePart[], rows: RowIndex): TemplatePart[] {
  return parts.map((part): TemplatePart => {
    if (typeof part === 'string') return part
    if (Array.isArray(part.fallback)) return { ...part, fallback: linkRows(part.fallback, rows) }
    const row = rows.get(part.name)
    if (!row || part.fallback !== undefined) return part
    const cycle = findCycle([part.name], rows, new Set())
    if (!cycle) return { ...part, row: row.path }
    return { ...part, row: row.path, hint: `set it, because the defaults form a cycle: ${cycle.join(' -> ')}` }
  })
}

/** Follows the defaults from the last name of `chain`, and returns the chain if it leads back to its first name. */
function findCycle(chain: string[], rows: RowIndex, visited: Set<string>): string[] | undefined {
  const row = rows.get(chain.at(-1) as string)
  for (const { name, fallback } of variablesIn(row && templateOf(row.node)?.parts)) {
    if (fallback !== undefined || visited.has(name)) continue
    if (name === chain[0]) return [...chain, name]
    visited.add(name)
    const cycle = findCycle([...chain, name], rows, visited)
    if (cycle) return cycle
  }
  return undefined
}

/** Lists the rows that the defaults of some bindings refer to. */
export function referencedRows(bindings: readonly Dependent[]): RowPaths {
  const variables: Variable[] = bindings.flatMap((binding) => variablesIn(binding.template?.parts))
  const paths = new Map<string, Path>()
  for (const { name, row } of variables) {
    if (row) paths.set(name, row)
  }
  return [...paths]
}

/** Returns the chosen bindings and all that they depend on through rows, in the order of `all`. */
export function withDependencies<Binding extends Dependent>(
  chosen: readonly Binding[],
  all: readonly Binding[],
): Binding[] {
  const needed = new Set(chosen)
  // Iterating a set also visits what is added meanwhile.
  for (const binding of needed) {
    const paths = referencedRows([binding]).map(([, path]) => path)
    if (binding.setting?.condition?.path) paths.push(binding.setting.condition.path)
    for (const path of paths) {
      for (const other of all) if (overlaps(other.path, path)) needed.add(other)
    }
  }
  return all.filter((binding) => needed.has(binding))
}
