import { isPlainObject } from '../base/data/value.ts'
import { type Diagnostic, isError } from '../base/diagnostics/diagnostic.ts'
import { verifyingOnRead } from '../base/diagnostics/lazy-fixes.ts'
import type { LineIndex } from '../base/source/line-index.ts'
import { entriesOf, type ValueNode } from '../read/model/value-node.ts'
import { hasPublicColumn, PUBLIC_EXPORT, publicPathsOf } from '../resolve/public-rows.ts'
import type { ReadOptions } from '../resolve/read-source.ts'
import type { ResolvedConfig } from '../resolve/resolved-config.ts'
import { keptSettingsOf } from '../resolve/schema/kept-settings.ts'
import { readSingleFile } from '../resolve/single-file.ts'
import { allVariableNamesOf } from '../resolve/variables/bindings.ts'
import { keepPublicPart } from './browser-module.ts'
import { writeDeclaration, writeTypes } from './declaration.ts'
import { type ModuleOptions, type ModuleShape, ModuleWriter } from './module.ts'
import { type Link, Output } from './output.ts'
import { createVariant, exportsFunction, isUsable, type ModulePlan, type Variant } from './plan.ts'
import { mapComment, type SourceMap, sourceMap } from './source-map.ts'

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

/**
 * Compiles a config to a JavaScript module and a declaration. It reads no file, so it loads no schema.
 *
 * @example
 * const { compiled, diagnostics } = compile('- port: 8080', { values: 'typed' })
 * const { code } = compiled.module()
 */
export function compile(source: string | Uint8Array, options?: ReadOptions): CompileResult {
  const config = readSingleFile(source, options)
  const { format, directives, reporter } = config.main
  if (format.export === 'function' && directives.environments) {
    reporter.report('bad-layer', directives.environments, {
      message: 'export=function includes every environment, but compile does not read other files',
      hint: 'use compileFile from "mdconfig/node", or import the file',
    })
  }
  return verifyingOnRead(compileConfig(config))
}

/** Compiles a config in one environment, without its schema. */
export function compileConfig(config: ResolvedConfig): CompileResult {
  return compilePlan({ variants: [createVariant(config)] })
}

/** Every host ends here. An error among the `diagnostics` means that there is no module. */
export function compilePlan(plan: ModulePlan, diagnostics = plan.variants[0].diagnostics): CompileResult {
  if (diagnostics.some(isError)) return { compiled: undefined, diagnostics }

  const usable = plan.variants.filter((variant) => isUsable(variant, plan))
  const [first = plan.variants[0]] = usable
  const shape = describeShape(plan, first, usable)
  const { lines } = first.config.main.reporter
  const readRoots = (): ValueNode[] => plan.readEveryEnvironment?.().map((config) => config.mergedRoot) ?? [shape.root]
  const compiled: Compiled = {
    value: knownValueOf(first),
    variables: [...new Set(usable.flatMap((variant) => variant.bindings).flatMap(allVariableNamesOf))],
    module(options = {}) {
      const output = new Output()
      const moduleShape = { ...shape, schemaPath: shape.schemaPath && (options.schemaPath ?? shape.schemaPath) }
      if (options.target === 'typescript') {
        // The annotations still apply, but the project's compiler options cannot reject the generated code.
        output.write('// @ts-nocheck\n\n')
        writeTypes(output, moduleShape, readRoots(), lines.text, options.literal === true)
      }
      new ModuleWriter(plan, moduleShape, options, output).write()
      return plan.publicPart ? withoutPageInMap(output.text) : withSourceMap(output, lines)
    },
    declaration: (options = {}) => generateDeclaration(shape, readRoots(), lines, options),
  }
  if (plan.bundledFor !== 'browser' || !shape.publicPaths || plan.publicPart) return { compiled, diagnostics }

  // Both sides share one declaration, so only the module is reduced to the public rows.
  const browser = compilePlan(keepPublicPart(plan), diagnostics).compiled as Compiled
  return { compiled: { ...browser, declaration: compiled.declaration }, diagnostics }
}

/** The map has a text in place of the page, because Vite and esbuild would otherwise read the page from disk. */
function withoutPageInMap(code: string): ReturnType<Compiled['module']> {
  const sourcesContent = ['The page is not shown, because it has rows that are not public.\n']
  return { code, map: (source) => ({ version: 3, sources: [source], sourcesContent, names: [], mappings: 'AAAA' }) }
}

/** With bindings, the schema runs as the module loads, so its output is not known yet. */
function hasKnownOutput({ schemaResult, bindings }: Variant): boolean {
  return schemaResult !== undefined && bindings.length === 0
}

function knownValueOf(variant: Variant): unknown {
  return hasKnownOutput(variant) ? variant.schemaResult?.output : variant.config.value
}

function describeShape(plan: ModulePlan, { config, schemaResult }: Variant, usable: Variant[]): ModuleShape {
  const isFunction = exportsFunction(plan)
  const publicPaths = hasPublicColumn(config) ? publicPathsOf(config.mergedRoot) : undefined
  const names = new Set(isFunction ? [] : usable.flatMap(topLevelNamesOf))
  // A schema can add a key that has the name of the export.
  if (publicPaths) names.delete(PUBLIC_EXPORT)
  return {
    root: config.mergedRoot,
    names: [...names],
    schemaPath: schemaResult ? config.main.directives.schema?.path : undefined,
    keptSettings: [...new Set(usable.flatMap((variant) => keptSettingsOf(variant.config)))],
    isAsync: plan.publicPart?.isAsync ?? usable.some((variant) => variant.schemaResult?.isAsync),
    takesOverrides: config.takesOverrides,
    publicPaths,
    functionEnvironments: isFunction ? config.environments : undefined,
  }
}

function topLevelNamesOf(variant: Variant): string[] {
  const output = variant.schemaResult?.output
  if (hasKnownOutput(variant) && output !== undefined) {
    // A kept setting that is unset has a named export, but no key.
    return isPlainObject(output) ? [...keysOf(output), ...keptSettingsOf(variant.config)] : []
  }
  const unset = entriesOf(variant.config.mergedRoot).filter(({ node }) => node.kind === 'unset')
  return [...keysOf(variant.config.value), ...keysOf(output), ...unset.map(({ key }) => key.name)]
}

/** This is a separate function so that the closure does not keep the value nodes in memory. */
function withSourceMap(output: Output, lines: LineIndex): ReturnType<Compiled['module']> {
  return { code: output.text, map: (source) => sourceMap(output, source, lines, true) }
}

function generateDeclaration(
  shape: ModuleShape,
  roots: ValueNode[],
  lines: LineIndex,
  { literal = false, source, file }: DeclarationOptions,
): ReturnType<Compiled['declaration']> {
  const folder = source?.slice(0, source.lastIndexOf('/') + 1) ?? ''
  const output = writeDeclaration(declaredShape(shape, roots, folder), roots, lines.text, literal)
  if (source === undefined) return { code: output.text, links: output.links }
  // TypeScript ignores a map that has no `file`.
  const map = { ...sourceMap(output, source, lines), file: file ?? `${source.slice(folder.length)}.d.ts` }
  return { code: output.text + mapComment(map), links: output.links }
}

/** Returns the shape without what overrides added, and with the schema's path from the declaration's folder. */
function declaredShape(shape: ModuleShape, roots: ValueNode[], folder: string): ModuleShape {
  const root = roots[0] ?? shape.root
  if (shape.functionEnvironments && !shape.schemaPath) return shape
  if (!shape.schemaPath) return { ...shape, root, names: entriesOf(root).map(({ key }) => key.name) }

  const addedKeys = entriesOf(shape.root).filter(({ key }) => key.file?.isOverride)
  const addedNames = new Set(addedKeys.map(({ key }) => key.name))
  const names = shape.names.filter((name) => !addedNames.has(name))
  // Without a leading dot, TypeScript would look for a package.
  const prefix = /^(?:\.{0,2}|[a-z]:)\//i.test(folder) ? folder : `./${folder}`
  const schemaPath = folder ? prefix + shape.schemaPath.replace(/^\.\//, '') : shape.schemaPath
  return { ...shape, root, names, schemaPath }
}

function keysOf(value: unknown): string[] {
  return isPlainObject(value) ? Object.keys(value) : []
}
