import { formatPath, type Path } from '../../base/data/path.ts'
import type { SecretPaths } from '../../read/model/secret-paths.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { loneVariable, variablesIn } from '../../read/model/template.ts'
import {
  type Entry,
  entriesOf,
  listNode,
  type ScalarNode,
  templateOf,
  type ValueNode,
  withEntries,
} from '../../read/model/value-node.ts'
import type { TemplatePart } from '../../runtime/bindings.ts'

/**
 * Takes the secrets that an override has set out of the merged value, and reports each of them. `before` is the value
 * that the override was merged over. Working on the result covers every way in which an override can reach a secret.
 */
export function removeOverriddenSecrets(override: SourceFile, merged: ValueNode, before: ValueNode): ValueNode {
  function visit(
    node: ValueNode,
    old: ValueNode | undefined,
    secrets: SecretPaths | undefined,
    path: Path,
  ): ValueNode | undefined {
    if (!secrets || node === old) return node

    if (!secrets.isSecret && node.kind === 'map') {
      const oldNodes = new Map((old ? entriesOf(old) : []).map((entry) => [entry.key.name, entry.node]))
      const entries: Entry[] = []
      for (const { key, node: child } of node.entries) {
        const kept = visit(child, oldNodes.get(key.name), secrets.child(key.name), [...path, key.name])
        if (kept) entries.push({ key, node: kept })
      }
      return withEntries(node, entries)
    }
    if (!secrets.isSecret && node.kind === 'list') {
      const elements = node.elements.flatMap(
        (element, index) => visit(element, undefined, secrets.child(index), [...path, index]) ?? [],
      )
      return { ...node, ...listNode(elements, node) }
    }

    // In place of a secret's parent, only text can hold the secret, as the JSON in `${DB:-{…}}` does.
    const canHoldSecret = secrets.isSecret || typeof node.value === 'string'
    if (!canHoldSecret || onlyNamesVariables(node)) return node
    override.reporter.report('override-skipped', node, formatPath(path))
    if (node.kind === 'scalar' && node.template && loneVariable(node.template)) return withOldFallback(node, old)
    return old
  }

  return visit(merged, before, override.secretPaths, []) ?? before
}

/** A `${NAME}` can stay, because it only names the variable that holds the secret. */
function onlyNamesVariables(node: ValueNode): boolean {
  if (node.kind === 'list') return node.elements.length > 0 && node.elements.every(onlyNamesVariables)
  const template = templateOf(node)
  return template !== undefined && !hasText(template.parts)
}

function hasText(parts: readonly TemplatePart[]): boolean {
  return parts.some((part) => {
    if (typeof part === 'string') return part !== ''
    if (Array.isArray(part.fallback)) return hasText(part.fallback)
    return part.fallback !== undefined && part.fallback !== null && part.fallback !== ''
  })
}

/** Keeps the variables of `${NAME:-secret}`, and falls back to the value under the override instead. */
function withOldFallback(node: ScalarNode, old: ValueNode | undefined): ScalarNode {
  let fallback: TemplatePart[] | string | undefined = old && templateOf(old)?.parts
  if (!fallback && typeof old?.value === 'string') fallback = old.value

  let parts: TemplatePart[] = []
  for (const { fallback: _secret, ...variable } of variablesIn(node.template?.parts).toReversed()) {
    parts = [fallback === undefined ? variable : { ...variable, fallback }]
    fallback = parts
  }
  const value = `$\{${variablesIn(parts)[0]?.name}}`
  return { ...node, value, segments: [], template: { parts, type: 'string' } }
}
