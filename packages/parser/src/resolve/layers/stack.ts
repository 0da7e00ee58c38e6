import { quote } from '../../base/diagnostics/printable.ts'
import { findTypo } from '../../base/diagnostics/typos.ts'
import type { Span } from '../../base/source/span.ts'
import { DEFAULT_ENVIRONMENT, type FileReference, MULTIPLE_BASES_ERROR } from '../../read/model/directives.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import type { EnvironmentChoice } from '../../runtime/environment.ts'
import type { ResolvedConfig } from '../resolved-config.ts'
import { markSecrets } from '../secret-spans.ts'
import { reportUnusableConditions } from '../variables/conditions.ts'
import { reportPublicSecrets } from '../variables/public.ts'
import { reportUnusedPublic } from '../variables/unused-public.ts'
import { reportUninheritedOptions } from './inheritance.ts'
import { mergeFile } from './merge.ts'

const MAX_BASES = 20

/** Access to the files around a config. Nothing in this folder touches the disk, so an editor can supply unsaved text. */
export interface LayerFiles {
  /** Returns the path of a base that the file at `from` names, or `undefined` if a package's file is not found. */
  resolve(from: string, specifier: string): string | undefined
  /** Whether a file exists. Every path that is passed here becomes a dependency of the config. */
  has(path: string): boolean
  /** Reads a base with its own options, or a layer with the options of `main`. */
  read(path: string, main?: SourceFile): SourceFile
}

/** The main file or one of its bases. */
interface ChainLink {
  file: SourceFile
  path: string
  /** The file that this one extends. */
  base?: SourceFile
  /** This file's layer for the chosen environment. */
  layer?: SourceFile | undefined
}

/** Returns the path of a file's layer: `app.md` and `production` give `app.production.md`. */
export function layerPath(path: string, environment: string): string {
  return path.replace(/(?:\.md)?$/, `.${environment}.md`)
}

/**
 * Reads a config's bases and layers, and merges them. Each file is followed by its own layer, so if `app.md` extends
 * `base.md`, the order is `base.md`, `base.production.md`, `app.md`, `app.production.md`. A later file wins.
 */
export function applyLayers(
  config: ResolvedConfig,
  path: string,
  files: LayerFiles,
  choose: () => EnvironmentChoice,
): void {
  const chain = readBases(config, path, files)
  config.environments = [...new Set(chain.flatMap((link) => link.file.directives.environments?.names ?? []))]
  const declaring = chain.find((link) => link.file.directives.environments)
  if (declaring) config.environment = selectEnvironment(declaring.file, config.environments, choose())

  const inMergeOrder = chain.toReversed()
  for (const link of inMergeOrder) {
    link.layer = readLayer(config, link, files)
    if (link.file !== config.main) markSourceFile(link.file.root, link.file)
    if (link.layer) markSourceFile(link.layer.root, link.layer)
  }
  // The value of a file with errors is meaningless, and merging it would only cause more errors.
  if (!config.files.some((file) => file.reporter.hasErrors())) {
    mergeChain(config, inMergeOrder)
    if (config.main.directives.extends) {
      reportPublicSecrets(config)
      reportUnusableConditions(config)
      reportUnusedPublic(config)
    }
  }
  markSecrets(config.files)
}

function mergeChain(config: ResolvedConfig, links: readonly ChainLink[]): void {
  const { main } = config
  let merged: ValueNode | undefined
  for (const { file, base, layer } of links) {
    merged = merged ? mergeFile({ main, file, stage: 'extension' }, merged, file.root) : file.root
    if (base) reportUninheritedOptions(file, base, merged, main)
    if (layer) merged = mergeFile({ main, file: layer, stage: 'layer' }, merged, layer.root)
  }
  if (merged) config.setMergedRoot(merged)
}

/** Follows `extends`, and returns the main file, its base, the base of that, and so on. */
function readBases(config: ResolvedConfig, mainPath: string, files: LayerFiles): ChainLink[] {
  let link: ChainLink = { file: config.main, path: mainPath }
  const chain = [link]
  while (link.file.directives.extends) {
    const reference = link.file.directives.extends
    const path = files.resolve(link.path, reference.path)
    if (path === undefined || !files.has(path)) {
      reportMissingBase(link.file, reference, path)
      break
    }
    if (chain.some((earlier) => earlier.path === path)) {
      reportBadBase(link.file, reference, 'creates a cycle', 'remove one "extends" of the cycle')
      break
    }
    if (chain.length > MAX_BASES) {
      reportBadBase(link.file, reference, `is more than ${MAX_BASES} levels deep`, 'merge some of the bases')
      break
    }
    link.base = config.add(files.read(path))
    link = { file: link.base, path }
    chain.push(link)
  }
  return chain
}

/** Returns the requested environment if it is declared, and otherwise the default one. */
function selectEnvironment(file: SourceFile, declared: string[], choice: EnvironmentChoice): string {
  const { name = DEFAULT_ENVIRONMENT, source = '' } = choice
  if (declared.includes(name)) return name
  const span = file.directives.environments
  if (!span || name === DEFAULT_ENVIRONMENT) return DEFAULT_ENVIRONMENT

  if (choice.isExplicit) {
    const suggestion = findTypo(name, declared) ?? [...declared, DEFAULT_ENVIRONMENT].join(' or ')
    reportBadLayer(file, span, `there is no environment ${quote(name)}`, `choose ${suggestion}, or declare it here`)
  } else {
    const similar = findTypo(name, declared, 1 / 4)
    if (similar) file.reporter.report('near-environment', span, { source, near: similar })
  }
  return DEFAULT_ENVIRONMENT
}

/** Reads a file's layer for the chosen environment. Its other layers are not read, but they must exist. */
function readLayer(config: ResolvedConfig, link: ChainLink, files: LayerFiles): SourceFile | undefined {
  const { file, path } = link
  const { environments } = file.directives
  if (!environments) return undefined

  const missing = environments.names.filter((name) => !files.has(layerPath(path, name)))
  for (const name of missing) {
    const message = `the layer ${layerPath(file.reporter.file ?? path, name)} does not exist`
    reportBadLayer(file, environments, message, `create it (it can be empty), or remove "${name}" here`)
  }
  if (!environments.names.includes(config.environment) || missing.includes(config.environment)) return undefined
  return config.add(files.read(layerPath(path, config.environment), file))
}

function reportMissingBase(file: SourceFile, reference: FileReference, resolvedPath: string | undefined): void {
  if (reference.path.includes('.md,')) {
    reportBadLayer(file, reference, MULTIPLE_BASES_ERROR.message, MULTIPLE_BASES_ERROR.hint)
  } else if (resolvedPath) {
    reportBadBase(file, reference, 'does not exist', 'give its path relative to this file, with its extension')
  } else {
    const hint = 'install that package, which must export it; or start a relative path with ./'
    reportBadBase(file, reference, 'is not a Markdown file in an installed package', hint)
  }
}

function reportBadBase(file: SourceFile, reference: FileReference, cause: string, hint: string): void {
  reportBadLayer(file, reference, `the base ${reference.path} ${cause}`, hint)
}

function reportBadLayer(file: SourceFile, span: Span, message: string, hint: string): void {
  file.reporter.report('bad-layer', span, { message, hint })
}

/** Records in every node and key of a tree which file it comes from, so that this is still known after a merge. */
export function markSourceFile(node: ValueNode, file: SourceFile): void {
  node.file = file
  if (node.setting) node.setting.file = file
  if (node.kind === 'list') {
    for (const key of node.columns ?? []) key.file = file
    for (const element of node.elements) markSourceFile(element, file)
  } else if (node.kind === 'map') {
    for (const entry of node.entries) {
      entry.key.file = file
      markSourceFile(entry.node, file)
    }
  }
}
