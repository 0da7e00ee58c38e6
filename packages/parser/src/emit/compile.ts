import { type Diagnostic, isError } from '../diagnostics/diagnostic.ts'
import { type ReadOptions, readDocument } from '../document/read.ts'
import type { Document } from '../model/document.ts'
import type { Outcome } from '../schema/validate.ts'
import type { LineIndex } from '../source/line-index.ts'
import { emitDeclaration } from './declaration.ts'
import { type Content, emitModule, type ModuleOptions } from './module.ts'
import type { Link, Output } from './output.ts'
import { mapComment, type SourceMap, sourceMap } from './source-map.ts'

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
  value: unknown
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
  return compileDocument(readDocument(source, options), undefined)
}

/** Every host ends here. `outcome` is that of the schema which the document names, if the caller has run it. */
export function compileDocument(document: Document, outcome: Outcome | undefined): CompileResult {
  const { diagnostics, root } = document
  const value = outcome ? outcome.output : root.value
  if (diagnostics.some(isError)) return { compiled: undefined, diagnostics }
  const { lines } = document.reporter
  const content: Content = {
    root,
    value,
    schemaPath: outcome && document.schema?.path,
    isAsync: outcome?.isAsync === true,
  }
  const compiled: Compiled = {
    value,
    module: (options = {}) => withMap(emitModule(content, options), lines),
    declaration({ literal = false, source, file } = {}) {
      const folder = source?.slice(0, source.lastIndexOf('/') + 1) ?? ''
      const schemaPath =
        content.schemaPath && (folder ? folder + content.schemaPath.replace(/^\.\//, '') : content.schemaPath)
      const output = emitDeclaration({ ...content, schemaPath }, lines.text, literal)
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
  return { code: output.text, map: (source) => ({ ...sourceMap(output, source, lines), sourcesContent: [lines.text] }) }
}
