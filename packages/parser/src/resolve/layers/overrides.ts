import type { Path } from '../../base/data/path.ts'
import { quote } from '../../base/diagnostics/printable.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { elementsOf, entriesOf, type MapNode, type ValueNode } from '../../read/model/value-node.ts'
import { defaultsToNull, kindOfValue, Type } from '../../read/types/type.ts'
import type { ResolvedConfig } from '../resolved-config.ts'
import { markSecrets } from '../secret-spans.ts'
import { removeOverriddenSecrets } from './bundled-secrets.ts'
import { mergeFile } from './merge.ts'
import { normalizeOverride } from './row-spellings.ts'
import { markSourceFile } from './stack.ts'
import { checkUntypedRows } from './untyped-rows.ts'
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
  markSecrets(config.files)
  if (config.files.some((file) => file.reporter.hasErrors())) return

  const isCamelCase = config.files.some((file) => file.format.keys === 'camel')
  for (const file of overrides) {
    const before = config.mergedRoot
    file.root = normalizeOverride(file, before, isCamelCase)
    const merged = mergeFile({ main: config.main, file, stage: 'override' }, before, file.root)
    config.setMergedRoot(options.isForBundle ? removeOverriddenSecrets(file, merged, before) : merged)
  }
  checkUntypedRows(config.mergedRoot)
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

  const kind = defaultsToNull(node) && !type.kinds.has('null') ? 'null' : kindOfValue(node)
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
