import {
  type Diagnostic,
  type Document,
  type FormatOptions,
  type Key,
  type LineIndex,
  type LineRole,
  Locator,
  lineRoles,
  type Origin,
  type Path,
  readDocument,
  refuseOtherFiles,
  type Span,
} from '@mdconfig/parser/model'
import type { Position, Range } from 'vscode-languageserver-types'
import type { JsonSchema } from './json-schema.ts'

/** What the shell has found out about an open file. */
export interface Facts {
  /** As the editor has it, with its own line ends. */
  source: string
  /** The file itself, as one of the documents of `merged`. */
  document: Document
  /** Its config, in the environment that the file is the layer of, or else in the default one. */
  merged: Document
  /** That config in each environment, if it has any. */
  variants: Document[]
  /** The config that the file lies over. */
  base?: Document | undefined
  /** Those of other files too. */
  diagnostics: Diagnostic[]
  jsonSchema?: JsonSchema | undefined
  /** Reads another text as the file itself is read, without its layers. */
  read(text: string): Document
  /** The address of a file that the open one names, by its path from the open one's folder. */
  uriOf?(relative: string): string
  /** The editor's text of another file, if it has that open. */
  sourceOf?(path: string): string | undefined
}

/** The data at a place in the file. */
export interface Found {
  path: Path
  origin: Origin
  key: Key | undefined
}

/** The place of a diagnostic or an edit, counted from 1. */
interface Stretch {
  line: number
  column: number
  endLine?: number
  endColumn: number
}

/** An open file, with what several features need worked out once. */
export class OpenConfig {
  readonly facts: Facts
  readonly lines: LineIndex
  #roles: (LineRole | undefined)[] | undefined

  constructor(facts: Facts) {
    this.facts = facts
    this.lines = facts.document.reporter.lines
  }

  get roles(): (LineRole | undefined)[] {
    this.#roles ??= lineRoles(this.facts.document)
    return this.#roles
  }

  offsetOf({ line, character }: Position): number {
    const column = Math.max(character - this.markOn(line), 0) + 1
    return Math.min(this.lines.offset({ line: line + 1, column }), this.lines.endOf(line + 1))
  }

  rangeOf(span: Span, document: Pick<Document, 'reporter' | 'path'> = this.facts.document): Range {
    const { lines } = document.reporter
    const { line: endLine, column: endColumn } = lines.position(span.end)
    return this.rangeAt({ ...lines.position(span.start), endLine, endColumn }, document)
  }

  /** From the parser's lines and columns to the editor's. */
  rangeAt(
    { line, column, endLine = line, endColumn }: Stretch,
    document: Pick<Document, 'reporter' | 'path'> = this.facts.document,
  ): Range {
    return {
      start: { line: line - 1, character: column - 1 + this.markOn(line - 1, document) },
      end: { line: endLine - 1, character: endColumn - 1 + this.markOn(endLine - 1, document) },
    }
  }

  /** The width of a byte-order mark on one of the editor's lines. Some editors keep it, and the parser never counts it. */
  markOn(line: number, document: Pick<Document, 'path'> = this.facts.document): number {
    if (line > 0) return 0
    const { facts } = this
    const source =
      document.path === facts.document.path ? facts.source : document.path && facts.sourceOf?.(document.path)
    return source?.startsWith('\ufeff') ? 1 : 0
  }

  /** The value that a line holds or, in a table's row, the cell at the position. */
  find(position: Position): Found | undefined {
    const { path, origin } = this.roles[position.line] ?? {}
    if (!path || !origin) return undefined
    const offset = this.offsetOf(position)
    const cell = origin.entries?.find(
      (entry) => entry.origin.pieces && entry.origin.start <= offset && offset <= entry.origin.end,
    )
    if (cell) return { path: [...path, cell.key.name], ...cell }
    return { path, origin, key: lookUp(this.facts.document.root, path)?.key }
  }
}

/** A text on its own, with no files round it. */
export function openText(source: string, options: FormatOptions = {}): OpenConfig {
  const read = (text: string): Document => readDocument(text, options)
  const document = read(source)
  refuseOtherFiles(document)
  return new OpenConfig({ source, document, merged: document, variants: [], diagnostics: document.diagnostics, read })
}

export function lookUp(root: Origin, path: Path): Found | undefined {
  const locator = new Locator(root)
  const { origin, isExact } = locator.nearest(path)
  const parent = path.length > 0 ? locator.nearest(path.slice(0, -1)).origin : undefined
  return isExact ? { path, origin, key: parent && locator.entry(parent, String(path.at(-1)))?.key } : undefined
}
