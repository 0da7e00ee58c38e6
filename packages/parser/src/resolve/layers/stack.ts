import { quote } from '../../base/diagnostics/printable.ts'
import { findTypo } from '../../base/diagnostics/typos.ts'
import type { Span } from '../../base/source/span.ts'
import { DEFAULT_ENVIRONMENT, ONE_BASE } from '../../read/model/directives.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import type { ResolvedConfig } from '../resolved-config.ts'
import { reportPublicSecrets } from '../variables/resolve.ts'
import { tipOnInheritance } from './inheritance.ts'
import { Merge } from './merge.ts'

const MOST_LEVELS = 20

/** The files round a config. Nothing here touches a disk, so an editor can give unsaved text. */
export interface LayerFiles {
  /** The path of a base, from the file at `from`. Nothing for a package's file that is not found. */
  resolve(from: string, named: string): string | undefined
  /** Whether there is such a file. The result depends on every path that is asked about. */
  has(path: string): boolean
  /** Reads a base with its own options, or a layer with those of `main`. */
  read(path: string, main?: SourceFile): SourceFile
}

/** The environment that is asked for. One that a person has named must exist; a mode need not. */
export interface EnvironmentChoice {
  name: string | undefined
  isNamed: boolean
  /** For a message, where it is not named. */
  source?: string
}

export function layerPath(path: string, environment: string): string {
  return path.replace(/(?:\.md)?$/, `.${environment}.md`)
}

/** Merges a document's bases, the document, and their layers for the chosen environment. */
export function applyLayers(
  top: ResolvedConfig,
  path: string,
  files: LayerFiles,
  choose: () => EnvironmentChoice,
): void {
  const chain = chainOf(top, path, files)
  const declaring = chain.find(({ document }) => document.directives.environments)?.document
  top.environments = [...new Set(chain.flatMap(({ document }) => document.directives.environments?.names ?? []))]
  if (declaring) top.environment = chosenOf(declaring, top.environments, choose())

  const stack = chain.toReversed().flatMap(({ document, path: own }) => {
    const layer = readLayer(top, document, own, files)
    return [
      { over: document, stage: 'extension' as const },
      ...(layer ? [{ over: layer, stage: 'layer' as const }] : []),
    ]
  })
  for (const { over } of stack) if (over !== top.main) markSourceFile(over.root, over)
  // The value of a file with errors means nothing, and would only bring more.
  if (top.files.some(({ reporter }) => reporter.hasErrors())) return
  let merged: ValueNode | undefined
  for (const { over, stage } of stack) {
    merged = merged ? new Merge({ top: top.main, over, stage }).of(merged, over.root) : over.root
    const base = chain[chain.findIndex(({ document }) => document === over) + 1]?.document
    if (base && stage === 'extension') tipOnInheritance(over, base, merged, top.main)
  }
  if (merged) top.setMergedRoot(merged)
  if (top.main.directives.extends) reportPublicSecrets(top)
}

/** The document, its base, that one's base, and so on. */
function chainOf(top: ResolvedConfig, topPath: string, files: LayerFiles): { document: SourceFile; path: string }[] {
  const chain = [{ document: top.main, path: topPath }]
  for (const { document, path } of chain) {
    const reference = document.directives.extends
    if (!reference) break
    const base = files.resolve(path, reference.path)
    const fault = (cause: string, hint: string): void =>
      refuse(document, reference, `the base ${reference.path} ${cause}`, hint)
    if (base === undefined || !files.has(base)) {
      if (/\.md,/.test(reference.path)) refuse(document, reference, ONE_BASE.message, ONE_BASE.hint)
      else if (base) fault('does not exist', 'give its path from this file, with its extension')
      else
        fault(
          'is no Markdown file of an installed package',
          'install that package, which must export it; or start a path from this file with ./',
        )
    } else if (chain.some((link) => link.path === base)) fault('makes a cycle', 'remove one "extends" of the cycle')
    else if (chain.length > MOST_LEVELS) fault(`is more than ${MOST_LEVELS} levels deep`, 'merge some of the bases')
    else chain.push({ document: top.add(files.read(base)), path: base })
  }
  return chain
}

function chosenOf(
  document: SourceFile,
  declared: string[],
  { name = DEFAULT_ENVIRONMENT, isNamed, source = '' }: EnvironmentChoice,
): string {
  if (declared.includes(name)) return name
  const span = document.directives.environments
  if (isNamed && name !== DEFAULT_ENVIRONMENT && span) {
    const near = findTypo(name, declared)
    refuse(
      document,
      span,
      `there is no environment ${quote(name)}`,
      `choose ${near ?? [...declared, DEFAULT_ENVIRONMENT].join(' or ')}, or declare it here`,
    )
  }
  const slipOf = isNamed ? undefined : findTypo(name, declared, 1 / 4)
  if (slipOf && span && name !== DEFAULT_ENVIRONMENT)
    document.reporter.report('near-environment', span, { source, near: slipOf })
  return DEFAULT_ENVIRONMENT
}

/** Every layer must exist, but only the chosen one is read. */
function readLayer(top: ResolvedConfig, document: SourceFile, path: string, files: LayerFiles): SourceFile | undefined {
  const { environments } = document.directives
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
  return top.add(files.read(layerPath(path, top.environment), document))
}

function refuse({ reporter }: SourceFile, span: Span, message: string, hint: string): void {
  reporter.report('bad-layer', span, { message, hint })
}

export function markSourceFile(node: ValueNode, document: SourceFile): void {
  node.file = document
  if (node.setting) node.setting.file = document
  for (const key of node.columns ?? []) key.file = document
  for (const element of node.elements ?? []) markSourceFile(element, document)
  for (const entry of node.entries ?? []) {
    entry.key.file = document
    markSourceFile(entry.node, document)
  }
}
