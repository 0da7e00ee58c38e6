import { layerPath } from '../layers/stack.ts'
import type { Document } from '../model/document.ts'
import type { Origin } from '../model/origin.ts'
import { Locator } from '../model/path.ts'

/** One of a config's files. Its page's `root` holds its own values, with the types that the merge gave them. */
export interface Sheet {
  page: Document
  /** Of a layer. */
  environment?: string
  /** False for the layer of an environment that is not chosen. */
  applies: boolean
}

/** The files of a config, weakest first, with every environment's layers. `readIn` gives the config in another one. */
export function sheetsOf(chosen: Document, readIn: (environment: string) => Document): Sheet[] {
  const variants = chosen.environments.map((name) => (name === chosen.environment ? chosen : readIn(name)))
  for (const { merged, pages } of new Set([chosen, ...variants])) {
    if (merged) for (const page of pages) page.root = asMerged(page.root, [merged], new Locator(merged))
  }
  const layersOf = ({ path = '', settings }: Document): Sheet[] =>
    variants.flatMap(({ pages, environment }) => {
      const isDeclared = settings.environments?.names.includes(environment)
      const page = isDeclared && pages.find((one) => one.path === layerPath(path, environment))
      return page ? { page, environment, applies: environment === chosen.environment } : []
    })
  const sheets = chosen.pages.toReversed().flatMap((page) => [{ page, applies: true }, ...layersOf(page)])
  const layers = new Set(sheets.flatMap((sheet) => ('environment' in sheet ? sheet.page : [])))
  return sheets.filter((sheet) => 'environment' in sheet || !layers.has(sheet.page))
}

/** Finds a file's own value among those that `standing` are, or have replaced. */
function asMerged(own: Origin, standing: Origin[], locator: Locator): Origin {
  const history = standing.flatMap(historyOf)
  const typed = history.find(({ page, start, entries }) => !entries && page === own.page && start === own.start)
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
