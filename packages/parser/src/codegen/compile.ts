import { isPlainObject } from '../base/data/value.ts'
import { type Diagnostic, isError } from '../base/diagnostics/diagnostic.ts'
import type { LineIndex } from '../base/source/line-index.ts'
import { entriesOf, type ValueNode } from '../read/model/value-node.ts'
import { overriddenPaths } from '../resolve/layers/overrides.ts'
import type { ReadOptions } from '../resolve/read-source.ts'
import type { ResolvedConfig } from '../resolve/resolved-config.ts'
import type { SchemaResult } from '../resolve/schema/validate.ts'
import { readSingleFile } from '../resolve/single-file.ts'
import { findBindings, valueWithSlots, variableNamesOf } from '../resolve/variables/bindings.ts'
import { writeDeclaration, writeTypes } from './declaration.ts'
import { type ModuleContent, type ModuleOptions, ModuleWriter } from './module.ts'
import { type Link, Output } from './output.ts'
import { mapComment, type SourceMap, sourceMap } from './source-map.ts'
import { environmentStatement } from './variables.ts'

/** For a file with more characters than this, a module that loads fast matters more than one that is easy to read. */
const LARGE_FILE = 10_000

export interface DeclarationOptions {
  /** Writes readonly literal types, which contain the values. */
  literal?: boolean | undefined
  /** The config's path from the declaration's folder, with forward slashes. If it is given, the declaration gets a map. */
  source?: string | undefined
  /** The declaration's own file name, for that map. By default it is the config's name followed by `.d.ts`. */
  file?: string | undefined
}

/** A valid config. Each output is generated only when it is asked for. */
export interface Compiled {
  /** The config's value. A value whose variables have not been read appears as it was written. */
  value: unknown
  /** The names of the variables that the module reads as it loads. */
  variables: string[]
  module(options?: ModuleOptions): { code: string; map(source: string): SourceMap }
  declaration(options?: DeclarationOptions): { code: string; links: Link[] }
}

export interface CompileResult {
  /** This is `undefined` after an error. */
  compiled: Compiled | undefined
  diagnostics: Diagnostic[]
}

interface CompileContext {
  /** Reads the config in each of its environments and without overrides, which is what a declaration describes. */
  readVariants?: (() => ResolvedConfig[]) | undefined
  isServerBundle?: boolean
}

/**
 * Compiles a config to a JavaScript module and a declaration. It reads no file, so it loads no schema.
 *
 * @example
 * const { compiled, diagnostics } = compile('- port: 8080', { values: 'typed' })
 * const { code } = compiled.module()
 */
export function compile(source: string | Uint8Array, options?: ReadOptions): CompileResult {
  return compileConfig(readSingleFile(source, options), undefined)
}

/** Every host ends here. `schemaResult` comes from the schema that the config names, if the caller has run it. */
export function compileConfig(
  config: ResolvedConfig,
  schemaResult: SchemaResult | undefined,
  context: CompileContext = {},
): CompileResult {
  const { diagnostics } = config
  if (diagnostics.some(isError)) return { compiled: undefined, diagnostics }

  const content = collectContent(config, schemaResult, context)
  const { lines } = config.main.reporter
  const readRoots = (): ValueNode[] => context.readVariants?.().map((variant) => variant.mergedRoot) ?? [content.root]
  const compiled: Compiled = {
    value: content.bindings.length > 0 ? config.value : content.value,
    variables: [...new Set(content.bindings.flatMap(variableNamesOf))],
    module: (options = {}) => withSourceMap(generateModule(content, readRoots, lines.text, options), lines),
    declaration: (options = {}) => generateDeclaration(content, readRoots(), lines, options),
  }
  return { compiled, diagnostics }
}

function collectContent(
  config: ResolvedConfig,
  schemaResult: SchemaResult | undefined,
  context: CompileContext,
): ModuleContent {
  const bindings = findBindings(config)
  // With bindings, the schema runs as the module loads, so its output is not known yet.
  const hasOutput = schemaResult !== undefined && bindings.length === 0
  const value = hasOutput ? schemaResult.output : config.value

  const names = new Set([...keysOf(value), ...keysOf(schemaResult?.output)])
  for (const { key, node } of entriesOf(config.mergedRoot)) {
    if (node.kind === 'unset' && !hasOutput) names.add(key.name)
  }
  const holdsOneEnvironment = context.isServerBundle && config.environments.length > 0
  return {
    root: config.mergedRoot,
    input: config.value,
    value: hasOutput ? value : valueWithSlots(config, bindings),
    names: [...names],
    bindings,
    schemaPath: schemaResult ? config.main.directives.schema?.path : undefined,
    isAsync: schemaResult?.isAsync === true,
    isLarge: config.files.some((file) => file.reporter.lines.text.length > LARGE_FILE),
    takesOverrides: config.takesOverrides,
    overriddenPaths: overriddenPaths(config),
    prelude: holdsOneEnvironment
      ? environmentStatement(config.environment, config.main.reporter.file ?? 'the config')
      : '',
  }
}

function generateModule(
  content: ModuleContent,
  readRoots: () => ValueNode[],
  text: string,
  options: ModuleOptions,
): Output {
  const output = new Output()
  if (options.target === 'typescript') {
    // The annotations still apply, but the project's compiler options cannot reject the generated code.
    output.write('// @ts-nocheck\n\n')
    writeTypes(output, content, readRoots(), text, options.literal === true)
  }
  return new ModuleWriter(content, options, text, output).write()
}

/** This is a separate function so that the closure does not keep the value nodes in memory. */
function withSourceMap(output: Output, lines: LineIndex): ReturnType<Compiled['module']> {
  return { code: output.text, map: (source) => sourceMap(output, source, lines, true) }
}

function generateDeclaration(
  content: ModuleContent,
  roots: ValueNode[],
  lines: LineIndex,
  { literal = false, source, file }: DeclarationOptions,
): ReturnType<Compiled['declaration']> {
  const folder = source?.slice(0, source.lastIndexOf('/') + 1) ?? ''
  const output = writeDeclaration(declaredContent(content, roots, folder), roots, lines.text, literal)
  if (source === undefined) return { code: output.text, links: output.links }
  // TypeScript ignores a map that has no `file`.
  const map = { ...sourceMap(output, source, lines), file: file ?? `${source.slice(folder.length)}.d.ts` }
  return { code: output.text + mapComment(map), links: output.links }
}

/** Returns the content without what overrides added, and with the schema's path from the declaration's folder. */
function declaredContent(content: ModuleContent, roots: ValueNode[], folder: string): ModuleContent {
  const root = roots[0] ?? content.root
  if (!content.schemaPath) return { ...content, root, names: entriesOf(root).map(({ key }) => key.name) }

  const addedKeys = entriesOf(content.root).filter(({ key }) => key.file?.isOverride)
  const addedNames = new Set(addedKeys.map(({ key }) => key.name))
  const names = content.names.filter((name) => !addedNames.has(name))
  const schemaPath = folder ? folder + content.schemaPath.replace(/^\.\//, '') : content.schemaPath
  return { ...content, root, names, schemaPath }
}

function keysOf(value: unknown): string[] {
  return isPlainObject(value) ? Object.keys(value) : []
}
