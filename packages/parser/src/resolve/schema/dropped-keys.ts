import { formatPath, type Path } from '../../base/data/path.ts'
import type { Key, ValueNode } from '../../read/model/value-node.ts'
import type { ResolvedConfig } from '../resolved-config.ts'

/** For a module that holds the file's raw value: warns of the keys in it that the schema's output lacks. */
export function reportDroppedKeys(config: ResolvedConfig, output: unknown): void {
  const dropped = [...droppedKeys(config.mergedRoot, output, [])]
  const [first] = dropped
  if (first)
    (first.key.file ?? config.main).reporter.report('dropped-keys-bundled', first.key, [
      ...new Set(dropped.map(({ name }) => name)),
    ])
}

function* droppedKeys(node: ValueNode, output: unknown, path: Path): Generator<{ key: Key; name: string }> {
  const inner = Object(output instanceof Map ? Object.fromEntries(output) : output)
  for (const [index, element] of node.elements?.entries() ?? [])
    yield* droppedKeys(element, inner[index], [...path, index])
  for (const { key, node: value } of node.entries ?? []) {
    if (value.isAbsent) continue
    if (key.name in inner) yield* droppedKeys(value, inner[key.name], [...path, key.name])
    else yield { key, name: formatPath([...path, key.name]) }
  }
}
