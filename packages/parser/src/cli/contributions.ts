import { Locator } from '../read/model/look-up.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import type { ValueNode } from '../read/model/value-node.ts'
import { layerPath } from '../resolve/layers/stack.ts'
import type { ResolvedConfig } from '../resolve/resolved-config.ts'

/** One of a config's files. Its document's `root` holds its own values, with the types that the merge gave them. */
export interface Contribution {
  document: SourceFile
  /** Of a layer. */
  environment?: string
  /** False for the layer of an environment that is not chosen. */
  applies: boolean
}

/** The files of a config, weakest first, with every environment's layers. `readIn` gives the config in another one. */
export function contributionsOf(
  chosen: ResolvedConfig,
  readIn: (environment: string) => ResolvedConfig,
): Contribution[] {
  const variants = chosen.environments.map((name) => (name === chosen.environment ? chosen : readIn(name)))
  for (const { isMerged, mergedRoot: merged, files: documents } of new Set([chosen, ...variants])) {
    if (isMerged)
      for (const document of documents) document.root = asMerged(document.root, [merged], new Locator(merged))
  }
  const layersOf = ({ path = '', directives }: SourceFile): Contribution[] =>
    variants.flatMap(({ files: documents, environment }) => {
      const isDeclared = directives.environments?.names.includes(environment)
      const document = isDeclared && documents.find((one) => one.path === layerPath(path, environment))
      return document ? { document, environment, applies: environment === chosen.environment } : []
    })
  const contributions = chosen.files
    .filter(({ isOverride }) => !isOverride)
    .toReversed()
    .flatMap((document) => [{ document, applies: true }, ...layersOf(document)])
  const layers = new Set(
    contributions.flatMap((contribution) => ('environment' in contribution ? contribution.document : [])),
  )
  return [
    ...contributions.filter((contribution) => 'environment' in contribution || !layers.has(contribution.document)),
    ...chosen.files.flatMap((document) => (document.isOverride ? { document, applies: true } : [])),
  ]
}

/** Finds a file's own value among those that `standing` are, or have replaced. */
function asMerged(own: ValueNode, standing: ValueNode[], locator: Locator): ValueNode {
  const history = standing.flatMap(historyOf)
  const typed = history.find(
    ({ file: document, start, entries }) => !entries && document === own.file && start === own.start,
  )
  if (typed || !own.entries) return typed ?? own
  const entries = own.entries.map(({ key, node }) => {
    const inner = history.flatMap((map) => locator.entry(map, key.name)?.node ?? [])
    return { key, node: asMerged(node, inner, locator) }
  })
  return { ...own, entries, value: Object.fromEntries(entries.map(({ key, node }) => [key.name, node.value])) }
}

function historyOf(node: ValueNode): ValueNode[] {
  return node.overridden ? [node, ...historyOf(node.overridden)] : [node]
}
