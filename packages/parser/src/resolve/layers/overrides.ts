import { formatPath, type Path } from '../../base/data/path.ts'
import { quote } from '../../base/diagnostics/printable.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import {
  type Entry,
  elementsOf,
  entriesOf,
  type MapNode,
  templateOf,
  type ValueNode,
  withEntries,
} from '../../read/model/value-node.ts'
import { kindOfValue, Type } from '../../read/types/type.ts'
import type { ResolvedConfig } from '../resolved-config.ts'
import { mergeFile } from './merge.ts'
import { markSourceFile } from './stack.ts'
import { reportWrongType } from './wrong-type.ts'

export interface OverrideOptions {
  /** Returns the config's value in each environment, without overrides. It is called only if there is an override. */
  roots(): ValueNode[]
  /** Whether the values go into a bundle, which must not contain a secret. */
  isForBundle: boolean
}

/** Merges the override files over a config whose layers have been applied. A later override wins over an earlier one. */
export function applyOverrides(
  config: ResolvedConfig,
  overrides: readonly SourceFile[],
  options: OverrideOptions,
): void {
  if (overrides.length === 0) return
  for (const file of overrides) {
    config.add(file)
    markSourceFile(file.root, file)
  }
  if (config.files.some((file) => file.reporter.hasErrors())) return

  for (const file of overrides) {
    const root = options.isForBundle ? removeSecrets(file.root, config.mergedRoot, []) : file.root
    config.setMergedRoot(mergeFile({ main: config.main, file, stage: 'override' }, config.mergedRoot, root))
  }
  checkAgainstDeclaration(config.main, config.mergedRoot, new Type(options.roots()), [])
  for (const path of overriddenPaths(config)) config.redactedPaths.push(path)
}

/** Returns the paths of the values that come from an override. */
export function overriddenPaths(config: ResolvedConfig): Path[] {
  if (!config.files.some((file) => file.isOverride)) return []
  return overriddenPathsIn(config.mergedRoot, [])
}

function overriddenPathsIn(node: ValueNode, path: Path): Path[] {
  if (node.file?.isOverride) return [path]
  return entriesOf(node).flatMap((entry) => overriddenPathsIn(entry.node, [...path, entry.key.name]))
}

/**
 * The TypeScript declaration is generated without the overrides, and must stay true with them. So an override is held to
 * stricter rules than a layer, whose values widen the declaration. `type` is the declaration's type at this path.
 */
function checkAgainstDeclaration(main: SourceFile, node: ValueNode, type: Type | undefined, path: Path): void {
  // The merge has already checked a value whose row declares its type.
  if (!type || node.declared) return
  if (node.file?.isOverride) checkOverrideValue(main, node, type, path)

  for (const [index, element] of elementsOf(node).entries()) {
    checkAgainstDeclaration(main, element, type.element, [...path, index])
  }
  for (const { key, node: child } of entriesOf(node)) {
    checkAgainstDeclaration(main, child, type.fields?.get(key.name)?.type, [...path, key.name])
  }
}

function checkOverrideValue(main: SourceFile, node: ValueNode, type: Type, path: Path): void {
  const [example] = type.nonNull
  // Where the config has only `null` or an empty list, the declaration accepts anything.
  if (!example) return
  const mismatch = { value: node, path, typeSource: example }

  const kind = kindOfValue(node)
  if (!type.kinds.has(kind)) {
    reportWrongType(main, mismatch, { kind: kindOfValue(example), found: kind === 'null' ? kind : `a ${kind}` })
    return
  }
  if (node.kind !== 'map') return
  const missing = findMissingField(node, type)
  if (missing !== undefined)
    reportWrongType(main, mismatch, { kind: `map with ${quote(missing)}`, found: 'one without' })
}

function findMissingField(map: MapNode, type: Type): string | undefined {
  const names = new Set(map.entries.map((entry) => entry.key.name))
  for (const [name, field] of type.fields ?? []) {
    if (!field.isOptional && !names.has(name)) return name
  }
  return undefined
}

/** Returns an override without the values that it gives to the secret settings of `lower`, and reports each of them. */
function removeSecrets(override: ValueNode, lower: ValueNode, path: Path): ValueNode {
  if (override.kind !== 'map' || lower.kind !== 'map') return override
  const lowerValues = new Map(lower.entries.map((entry) => [entry.key.name, entry.node]))

  const entries: Entry[] = []
  for (const { key, node } of override.entries) {
    const childPath = [...path, key.name]
    const lowerValue = lowerValues.get(key.name)
    const remaining = lowerValue ? removeSecrets(node, lowerValue, childPath) : node
    // A `${NAME}` can stay, because it only names the variable that holds the secret.
    if (lowerValue?.declared?.name === 'secret' && !templateOf(node)) {
      node.file?.reporter.report('override-skipped', node, formatPath(childPath))
      continue
    }
    const heldOnlySecrets = entriesOf(node).length > 0 && entriesOf(remaining).length === 0
    if (!heldOnlySecrets) entries.push({ key, node: remaining })
  }
  return withEntries(override, entries)
}
