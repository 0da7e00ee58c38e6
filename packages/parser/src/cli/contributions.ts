import { Locator } from '../read/model/look-up.ts'
import type { Document } from '../read/model/source-file.ts'
import type { Origin } from '../read/model/value-node.ts'
import { layerPath } from '../resolve/layers/stack.ts'

/** One of a config's files. Its document's `root` holds its own values, with the types that the merge gave them. */
export interface Contribution {
  document: Document
  /** Of a layer. */
  environment?: string
  /** False for the layer of an environment that is not chosen. */
  applies: boolean
}

/** The files of a config, weakest first, with every environment's layers. `readIn` gives the config in another one. */
export function contributionsOf(chosen: Document, readIn: (environment: string) => Document): Contribution[] {
  const variants = chosen.environments.map((name) => (name === chosen.environment ? chosen : readIn(name)))
  for (const { merged, documents } of new Set([chosen, ...variants])) {
    if (merged) for (const document of documents) document.root = asMerged(document.root, [merged], new Locator(merged))
  }
  const layersOf = ({ path = '', directives }: Document): Contribution[] =>
    variants.flatMap(({ documents, environment }) => {
      const isDeclared = directives.environments?.names.includes(environment)
      const document = isDeclared && documents.find((one) => one.path === layerPath(path, environment))
      return document ? { document, environment, applies: environment === chosen.environment } : []
    })
  const contributions = chosen.documents
    .filter(({ isOverride }) => !isOverride)
    .toReversed()
    .flatMap((document) => [{ document, applies: true }, ...layersOf(document)])
  const layers = new Set(
    contributions.flatMap((contribution) => ('environment' in contribution ? contribution.document : [])),
  )
  return [
    ...contributions.filter((contribution) => 'environment' in contribution || !layers.has(contribution.document)),
    ...chosen.documents.flatMap((document) => (document.isOverride ? { document, applies: true } : [])),
  ]
}

/** Finds a file's own value among those that `standing` are, or have replaced. */
function asMerged(own: Origin, standing: Origin[], locator: Locator): Origin {
  const history = standing.flatMap(historyOf)
  const typed = history.find(
    ({ document, start, entries }) => !entries && document === own.document && start === own.start,
  )
  if (typed || !own.entries) return typed ?? own
  const entries = own.entries.map(({ key, origin }) => {
    const inner = history.flatMap((map) => locator.entry(map, key.name)?.origin ?? [])
    return { key, origin: asMerged(origin, inner, locator) }
  })
  return { ...own, entries, value: Object.fromEntries(entries.map(({ key, origin }) => [key.name, origin.value])) }
}

function historyOf(origin: Origin): Origin[] {
  return origin.under ? [origin, ...historyOf(origin.under)] : [origin]
}
