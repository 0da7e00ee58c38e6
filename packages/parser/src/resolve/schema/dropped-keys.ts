import { formatPath, type Path } from '../../base/data/path.ts'
import { elementsOf, entriesOf, type Key, type ValueNode } from '../../read/model/value-node.ts'
import type { ResolvedConfig } from '../resolved-config.ts'

interface DroppedKey {
  key: Key
  path: Path
}

/** Warns about the keys that a schema's output lacks. Call it for a bundle that contains the page's value as written. */
export function reportDroppedKeys(config: ResolvedConfig, output: unknown): void {
  const dropped = [...findDroppedKeys(config.mergedRoot, output, [])]
  const [first] = dropped
  if (!first) return
  const names = new Set(dropped.map(({ path }) => formatPath(path)))
  const file = first.key.file ?? config.main
  file.reporter.report('dropped-keys-bundled', first.key, [...names])
}

function* findDroppedKeys(node: ValueNode, output: unknown, path: Path): Generator<DroppedKey> {
  const kept = Object(output instanceof Map ? Object.fromEntries(output) : output)
  for (const [index, element] of elementsOf(node).entries()) {
    yield* findDroppedKeys(element, kept[index], [...path, index])
  }
  for (const { key, node: child } of entriesOf(node)) {
    if (child.kind === 'unset') continue
    if (key.name in kept) yield* findDroppedKeys(child, kept[key.name], [...path, key.name])
    else yield { key, path: [...path, key.name] }
  }
}
