import { nearMiss } from '../diagnostics/nearest.ts'
import { quote } from '../diagnostics/printable.ts'
import { DEFAULT_ENVIRONMENT } from '../model/directives.ts'
import type { Document } from '../model/document.ts'
import type { Origin } from '../model/origin.ts'
import type { Span } from '../source/span.ts'
import { Merge } from './merge.ts'

const MOST_LEVELS = 20

/** The files round a config. Nothing here touches a disk, so an editor can give unsaved text. */
export interface Files {
  /** The path that `relative` names, from the file at `from`. */
  resolve(from: string, relative: string): string
  /** Whether there is such a file. The result depends on every path that is asked about. */
  has(path: string): boolean
  /** Reads a base with its own options, or a layer with those of `main`. */
  read(path: string, main?: Document): Document
}

/** The environment that is asked for. One that a person has named must exist; a mode need not. */
export interface Choice {
  name: string | undefined
  isNamed: boolean
}

export function layerPath(path: string, environment: string): string {
  return path.replace(/(?:\.md)?$/, `.${environment}.md`)
}

/** Merges a document's bases, the document, and their layers for the chosen environment. */
export function applyLayers(top: Document, path: string, files: Files, choose: () => Choice): void {
  const chain = chainOf(top, path, files)
  const declaring = chain.find(({ document }) => document.settings.environments)?.document
  top.environments = [...new Set(chain.flatMap(({ document }) => document.settings.environments?.names ?? []))]
  if (declaring) top.environment = chosenOf(declaring, top.environments, choose())

  const sheets = chain.toReversed().flatMap(({ document, path: own }) => {
    const layer = readLayer(top, document, own, files)
    return [{ page: document, isLayer: false }, ...(layer ? [{ page: layer, isLayer: true }] : [])]
  })
  for (const { page } of sheets) if (page !== top) markPage(page.root, page)
  // The value of a file with errors means nothing, and would only bring more.
  if (top.pages.some(({ reporter }) => reporter.hasErrors())) return
  let merged: Origin | undefined
  for (const { page, isLayer } of sheets)
    merged = merged ? new Merge(top, page, !isLayer).of(merged, page.root) : page.root
  top.merged = merged
}

/** The document, its base, that one's base, and so on. */
function chainOf(top: Document, topPath: string, files: Files): { document: Document; path: string }[] {
  const chain = [{ document: top, path: topPath }]
  for (const { document, path } of chain) {
    const reference = document.settings.extends
    if (!reference) break
    const base = files.resolve(path, reference.path)
    const fault = (cause: string, hint: string): void =>
      refuse(document, reference, `the base ${reference.path} ${cause}`, hint)
    if (!files.has(base)) fault('does not exist', 'give its path from this file, with its extension')
    else if (chain.some((link) => link.path === base)) fault('makes a cycle', 'remove one "extends" of the cycle')
    else if (chain.length > MOST_LEVELS) fault(`is more than ${MOST_LEVELS} levels deep`, 'merge some of the bases')
    else chain.push({ document: top.addPage(files.read(base)), path: base })
  }
  return chain
}

function chosenOf(document: Document, declared: string[], { name = DEFAULT_ENVIRONMENT, isNamed }: Choice): string {
  if (declared.includes(name)) return name
  const span = document.settings.environments
  if (isNamed && name !== DEFAULT_ENVIRONMENT && span) {
    const near = nearMiss(name, declared)
    refuse(
      document,
      span,
      `there is no environment ${quote(name)}`,
      `choose ${near ?? [...declared, DEFAULT_ENVIRONMENT].join(' or ')}, or declare it here`,
    )
  }
  return DEFAULT_ENVIRONMENT
}

/** Every layer must exist, but only the chosen one is read. */
function readLayer(top: Document, document: Document, path: string, files: Files): Document | undefined {
  const { environments } = document.settings
  if (!environments) return undefined
  const missing = environments.names.filter((name) => !files.has(layerPath(path, name)))
  for (const name of missing) {
    const file = layerPath(document.reporter.file ?? path, name)
    refuse(
      document,
      environments,
      `the layer ${file} does not exist`,
      `create it, even empty, or remove "${name}" here`,
    )
  }
  if (!environments.names.includes(top.environment) || missing.includes(top.environment)) return undefined
  return top.addPage(files.read(layerPath(path, top.environment), document))
}

function refuse({ reporter }: Document, span: Span, message: string, hint: string): void {
  reporter.report('bad-layer', span, { message, hint })
}

function markPage(origin: Origin, page: Document): void {
  origin.page = page
  for (const key of origin.columns ?? []) key.page = page
  for (const element of origin.elements ?? []) markPage(element, page)
  for (const entry of origin.entries ?? []) {
    entry.key.page = page
    markPage(entry.origin, page)
  }
}
