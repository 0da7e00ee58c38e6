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
  /** The file itself, as one of the pages of `merged`. */
  page: Document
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
}

/** The data at a place in the file. */
export interface Found {
  path: Path
  origin: Origin
  key: Key | undefined
}

/** An open file, with what several features need worked out once. */
export class OpenConfig {
  readonly facts: Facts
  readonly lines: LineIndex
  #roles: (LineRole | undefined)[] | undefined

  constructor(facts: Facts) {
    this.facts = facts
    this.lines = facts.page.reporter.lines
  }

  get roles(): (LineRole | undefined)[] {
    this.#roles ??= lineRoles(this.facts.page)
    return this.#roles
  }

  offsetOf({ line, character }: Position): number {
    return Math.min(this.lines.offset({ line: line + 1, column: character + 1 }), this.lines.endOf(line + 1))
  }

  rangeOf(span: Span): Range {
    return rangeIn(this.lines, span)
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
    return { path, origin, key: lookUp(this.facts.page.root, path)?.key }
  }
}

/** A text on its own, with no files round it. */
export function openText(source: string, options: FormatOptions = {}): OpenConfig {
  const read = (text: string): Document => readDocument(text, options)
  const page = read(source)
  refuseOtherFiles(page)
  return new OpenConfig({ source, page, merged: page, variants: [], diagnostics: page.diagnostics, read })
}

export function lookUp(root: Origin, path: Path): Found | undefined {
  const locator = new Locator(root)
  const { origin, isExact } = locator.nearest(path)
  const parent = path.length > 0 ? locator.nearest(path.slice(0, -1)).origin : undefined
  return isExact ? { path, origin, key: parent && locator.entry(parent, String(path.at(-1)))?.key } : undefined
}

export function positionIn(lines: LineIndex, offset: number): Position {
  const { line, column } = lines.position(offset)
  return { line: line - 1, character: column - 1 }
}

export function rangeIn(lines: LineIndex, { start, end }: Span): Range {
  return { start: positionIn(lines, start), end: positionIn(lines, end) }
}
