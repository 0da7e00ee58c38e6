import { formatPath, type Path } from '../../base/data/path.ts'
import { quote } from '../../base/diagnostics/printable.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { type ValueNode, withEntries } from '../../read/model/value-node.ts'
import { kindOfValue, Type } from '../../read/types/type.ts'
import type { ResolvedConfig } from '../resolved-config.ts'
import { Merge } from './merge.ts'
import { markSourceFile } from './stack.ts'
import { reportWrongType } from './wrong-type.ts'

export interface Overriding {
  /** The config's value in each environment, without overrides. It is asked for only if an override is there. */
  roots(): ValueNode[]
  /** A bundle may hold no secret. */
  isForBundle: boolean
}

/** Lays overrides over a merged config, in order. */
export function applyOverrides(
  top: ResolvedConfig,
  overrides: readonly SourceFile[],
  { roots, isForBundle }: Overriding,
): void {
  for (const over of overrides) markSourceFile(top.add(over).root, over)
  if (overrides.length === 0 || top.files.some(({ reporter }) => reporter.hasErrors())) return
  for (const over of overrides) {
    const root = isForBundle ? withoutSecrets(over.root, top.mergedRoot, []) : over.root
    top.setMergedRoot(new Merge({ top: top.main, over, stage: 'override' }).of(top.mergedRoot, root))
  }
  const check = (node: ValueNode, type: Type | undefined, path: Path): void => {
    const isOwn = node.file?.isOverride === true
    const known = node.declared ? undefined : type
    const misfit = isOwn && known && misfitOf(node, known)
    if (misfit) reportWrongType(top.main, { value: node, path, model: misfit.model }, misfit.type)
    for (const [index, element] of node.elements?.entries() ?? []) check(element, known?.element, [...path, index])
    for (const { key, node: inner } of node.entries ?? [])
      check(inner, known?.fields?.get(key.name)?.type, [...path, key.name])
  }
  check(top.mergedRoot, new Type(roots()), [])
  for (const path of overriddenPaths(top)) top.redactedPaths.push(path)
}

/** Where the values of overrides stand. */
export function overriddenPaths({ mergedRoot: whole, files: documents }: ResolvedConfig): Path[] {
  const pathsIn = ({ file: document, entries = [] }: ValueNode, path: Path): Path[] =>
    document?.isOverride ? [path] : entries.flatMap(({ key, node }) => pathsIn(node, [...path, key.name]))
  return documents.some(({ isOverride }) => isOverride) ? pathsIn(whole, []) : []
}

/** The declaration knows no override, and must stay true. Where it has only `null` or an empty list, it takes anything. */
function misfitOf(
  node: ValueNode,
  type: Type,
): { model: ValueNode; type: { kind: string; found: string } } | undefined {
  const [model] = type.nonNull
  const kind = kindOfValue(node)
  if (!model) return undefined
  if (!type.kinds.has(kind))
    return { model, type: { kind: kindOfValue(model), found: kind === 'null' ? kind : `a ${kind}` } }
  const names = new Set(node.entries?.map(({ key }) => key.name))
  const lacking =
    node.entries && [...(type.fields ?? [])].find(([name, { isOptional }]) => !isOptional && !names.has(name))
  return lacking && { model, type: { kind: `map with ${quote(lacking[0])}`, found: 'one without' } }
}

function withoutSecrets(over: ValueNode, base: ValueNode, path: Path): ValueNode {
  if (!over.entries || !base.entries) return over
  const below = new Map(base.entries.map(({ key, node }) => [key.name, node]))
  const entries = over.entries.flatMap(({ key, node }) => {
    const model = below.get(key.name)
    const inner = model ? withoutSecrets(node, model, [...path, key.name]) : node
    const isSecret = model?.declared?.name === 'secret' && !node.template
    if (isSecret) node.file?.reporter.report('override-skipped', node, formatPath([...path, key.name]))
    return isSecret || (node.entries?.length && !inner.entries?.length) ? [] : { key, node: inner }
  })
  return withEntries(over, entries)
}
