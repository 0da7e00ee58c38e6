import { Locator } from '../read/model/look-up.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import type { ValueNode } from '../read/model/value-node.ts'
import { layerPath } from '../resolve/layers/stack.ts'
import type { ResolvedConfig } from '../resolve/resolved-config.ts'

/** One of a config's files. The file's `root` holds its own values, with the types that the merge gave them. */
export interface Contribution {
  file: SourceFile
  /** The environment, if the file is a layer. */
  environment?: string
  /** This is false for the layer of an environment that is not chosen. */
  applies: boolean
}

/**
 * Lists the files of a config from the lowest precedence to the highest, with the layers of every environment.
 * `readIn` reads the same config in another environment.
 */
export function readContributions(
  chosen: ResolvedConfig,
  readIn: (environment: string) => ResolvedConfig,
): Contribution[] {
  const variants = chosen.environments.map((name) => (name === chosen.environment ? chosen : readIn(name)))
  for (const config of new Set([chosen, ...variants])) {
    if (config.isMerged) applyMergedTypes(config)
  }

  const contributions: Contribution[] = []
  const layers = new Set<SourceFile>()
  for (const file of chosen.files.toReversed()) {
    if (file.isOverride) continue
    contributions.push({ file, applies: true })
    for (const variant of variants) {
      const layer = findLayer(file, variant)
      if (!layer) continue
      layers.add(layer)
      contributions.push({
        file: layer,
        environment: variant.environment,
        applies: variant.environment === chosen.environment,
      })
    }
  }
  for (const file of chosen.files) {
    if (file.isOverride) contributions.push({ file, applies: true })
  }
  // The chosen layers are also among the config's files, so they were added a second time, with no environment.
  return contributions.filter(({ file, environment }) => environment !== undefined || !layers.has(file))
}

function findLayer(file: SourceFile, variant: ResolvedConfig): SourceFile | undefined {
  if (!file.directives.environments?.names.includes(variant.environment)) return undefined
  const path = layerPath(file.path ?? '', variant.environment)
  return variant.files.find((candidate) => candidate.path === path)
}

function applyMergedTypes({ files, mergedRoot }: ResolvedConfig): void {
  for (const file of files) {
    file.root = asMerged(file.root, [mergedRoot], new Locator(mergedRoot))
  }
}

/** Finds the merged form of a file's node among the merged nodes at its path, and the nodes that they replaced. */
function asMerged(original: ValueNode, mergedNodes: ValueNode[], locator: Locator): ValueNode {
  const history = mergedNodes.flatMap(historyOf)
  const merged = history.find(
    (node) => node.kind !== 'map' && node.file === original.file && node.start === original.start,
  )
  if (merged) return merged
  if (original.kind !== 'map') return original

  const entries = original.entries.map(({ key, node }) => {
    const children = history.map((map) => locator.entry(map, key.name)?.node).filter((child) => child !== undefined)
    return { key, node: asMerged(node, children, locator) }
  })
  return { ...original, entries, value: Object.fromEntries(entries.map(({ key, node }) => [key.name, node.value])) }
}

function historyOf(node: ValueNode): ValueNode[] {
  if (!node.overridden) return [node]
  return [node, ...historyOf(node.overridden)]
}
