import { isPlainObject } from '../base/data/value.ts'
import { type Diagnostic, isError } from '../base/diagnostics/diagnostic.ts'
import type { LineIndex } from '../base/source/line-index.ts'
import type { ValueNode } from '../read/model/value-node.ts'
import { overriddenPaths } from '../resolve/layers/overrides.ts'
import { type ReadOptions, readSource } from '../resolve/read-source.ts'
import { ResolvedConfig } from '../resolve/resolved-config.ts'
import type { SchemaResult } from '../resolve/schema/validate.ts'
import { reportOtherFiles } from '../resolve/single-file.ts'
import { findBindings, valueWithSlots, variableNamesOf } from '../resolve/variables/bindings.ts'
import { emitDeclaration, writeTypes } from './declaration.ts'
import { emitModule, type ModuleContent, type ModuleOptions } from './module.ts'
import { type Link, Output } from './output.ts'
import { mapComment, type SourceMap, sourceMap } from './source-map.ts'
import { environmentStatement } from './variables.ts'

/** Past this many characters, a module's load time counts for more than its looks. */
const LARGE_FILE = 10_000

export interface DeclarationOptions {
  /** Readonly literal types, which hold the values. */
  literal?: boolean | undefined
  /** The config's path from the declaration's folder, with forward slashes. With it the declaration ends in a map. */
  source?: string | undefined
  /** The declaration's own name, for that map. By default the config's name and `.d.ts`. */
  file?: string | undefined
}

/** A valid config. Each output is generated when it is asked for. */
export interface Compiled {
  /** A value that waits for variables is its text as typed. */
  value: unknown
  /** The names of the variables that the module reads as it loads. */
  variables: string[]
  module(options?: ModuleOptions): { code: string; map(source: string): SourceMap }
  declaration(options?: DeclarationOptions): { code: string; links: Link[] }
}

export interface CompileResult {
  /** `undefined` after an error. */
  compiled: Compiled | undefined
  diagnostics: Diagnostic[]
}

/** Gives a config's JavaScript module and its declaration. It touches no file, and so loads no schema. */
export function compile(source: string | Uint8Array, options?: ReadOptions): CompileResult {
  const document = readSource(source, options)
  reportOtherFiles(document, (options as { environment?: string } | undefined)?.environment)
  return compileConfig(new ResolvedConfig(document), undefined)
}

/**
 * Every host ends here. `outcome` is that of the schema which the document names, if the caller has run it. `variants`
 * gives the document in each of its environments. `isForServer` is of a bundle.
 */
export function compileConfig(
  document: ResolvedConfig,
  outcome: SchemaResult | undefined,
  { variants, isForServer }: { variants?: (() => ResolvedConfig[]) | undefined; isForServer?: boolean } = {},
): CompileResult {
  const { diagnostics, mergedRoot: root } = document
  if (diagnostics.some(isError)) return { compiled: undefined, diagnostics }
  const bindings = findBindings(document)
  // A schema that runs at load has no output yet.
  const isOutput = outcome && bindings.length === 0
  const value = isOutput ? outcome.output : root.value
  const { lines } = document.main.reporter
  const schemaPath = outcome && document.main.directives.schema?.path
  const names = [
    ...new Set([
      ...keysOf(value),
      ...keysOf(outcome?.output),
      ...(root.entries ?? []).filter(({ node }) => node.isAbsent && !isOutput).map(({ key }) => key.name),
    ]),
  ]
  const isLarge = document.files.some(({ reporter }) => reporter.lines.text.length > LARGE_FILE)
  const content: ModuleContent = {
    isLarge,
    overridden: overriddenPaths(document),
    takesOverrides: document.takesOverrides,
    prelude:
      isForServer && document.environments.length > 0
        ? environmentStatement(document.environment, document.main.reporter.file ?? 'the config')
        : '',
    root,
    value: bindings.length > 0 ? valueWithSlots(document, bindings) : value,
    names,
    bindings,
    schemaPath,
    isAsync: outcome?.isAsync === true,
  }
  const rootsOf = (): ValueNode[] => variants?.().map(({ mergedRoot: whole }) => whole) ?? [root]
  const compiled: Compiled = {
    value,
    variables: [...new Set(bindings.flatMap(variableNamesOf))],
    module(options = {}) {
      if (options.target !== 'typescript') return withMap(emitModule(content, options), lines)
      // The annotations hold all the same, whatever the project's checks would say of the code that reads variables.
      const types = writeTypes(
        new Output().write('// @ts-nocheck\n\n'),
        content,
        rootsOf(),
        lines.text,
        options.literal === true,
      )
      return withMap(emitModule(content, options, types, lines.text), lines)
    },
    declaration({ literal = false, source, file } = {}) {
      const folder = source?.slice(0, source.lastIndexOf('/') + 1) ?? ''
      const roots = rootsOf()
      const [first = root] = roots
      const added = new Set(root.entries?.flatMap(({ key }) => (key.file?.isOverride ? key.name : [])))
      const declared: ModuleContent = schemaPath
        ? {
            ...content,
            root: first,
            names: names.filter((name) => !added.has(name)),
            schemaPath: folder ? folder + schemaPath.replace(/^\.\//, '') : schemaPath,
          }
        : { ...content, root: first, names: first.entries?.map(({ key }) => key.name) ?? [] }
      const output = emitDeclaration(declared, roots, lines.text, literal)
      if (source === undefined) return { code: output.text, links: output.links }
      // TypeScript ignores a map that has no `file`.
      const map = { ...sourceMap(output, source, lines), file: file ?? `${source.slice(folder.length)}.d.ts` }
      return { code: output.text + mapComment(map), links: output.links }
    },
  }
  return { compiled, diagnostics }
}

/** A function of its own, so that a module which waits for its host does not keep the origins. */
function withMap(output: Output, lines: LineIndex): ReturnType<Compiled['module']> {
  return { code: output.text, map: (source) => sourceMap(output, source, lines, true) }
}

function keysOf(value: unknown): string[] {
  return isPlainObject(value) ? Object.keys(value) : []
}
