import { childrenOf } from '../../read/model/value-node.ts'
import type { Site } from '../../runtime/bindings.ts'
import type { ResolvedConfig } from '../resolved-config.ts'
import { positionIn } from '../variables/bindings.ts'

/** Lists where each value is written, with children before their parent, so that a schema's issue can point there. */
export function findPositions(config: ResolvedConfig, node = config.mergedRoot, path: Site['path'] = []): Site[] {
  const inner = childrenOf(node).flatMap(([step, child]) => findPositions(config, child, [...path, step]))
  return [...inner, { path, ...positionIn(node.file ?? config.main, node.start) }]
}
