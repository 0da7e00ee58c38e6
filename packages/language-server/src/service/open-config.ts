import {
  createEditorDocument,
  type Diagnostic,
  type EditorDocument,
  type FormatOptions,
  type SourceFile,
} from '@mdconfig/parser/model'
import type { Position, Range } from 'vscode-languageserver-types'

const BYTE_ORDER_MARK = '\ufeff'

/** What the language server or the playground knows about an open file. */
export interface Analysis extends EditorDocument {
  /** The text as the editor has it, with its original line endings. */
  source: string
  /** The diagnostics of the whole config, including those in other files. */
  diagnostics: Diagnostic[]
  /** Returns the URI of a file, given its path relative to the folder of the open file. */
  uriOf?(relative: string): string
  /** Returns the editor's text of another file, if that file is open. */
  sourceOf?(path: string): string | undefined
}

/** @deprecated Use `Analysis`. */
export type Facts = Analysis

/** The location of a diagnostic or an edit. The parser counts lines and columns from 1. */
interface ParserRange {
  line: number
  column: number
  endLine?: number
  endColumn: number
}

type FileWithLines = Pick<SourceFile, 'reporter' | 'path'>

/**
 * An open file. It converts between the parser's positions and the editor's, which every feature needs.
 *
 * @example
 * const config = openText('- port: 80')
 * config.offsetOf({ line: 0, character: 2 }) // 2
 */
export class OpenConfig {
  readonly facts: Analysis
  readonly lines: SourceFile['reporter']['lines']

  constructor(analysis: Analysis) {
    this.facts = analysis
    this.lines = analysis.document.reporter.lines
  }

  /** Converts an editor position to an offset. A position past the end of its line gives the end of that line. */
  offsetOf({ line, character }: Position): number {
    const column = Math.max(character - this.markOn(line), 0) + 1
    const offset = this.lines.offset({ line: line + 1, column })
    return Math.min(offset, this.lines.endOf(line + 1))
  }

  /** Converts a span of offsets to an editor range. */
  rangeOf(span: { start: number; end: number }, file: FileWithLines = this.facts.document): Range {
    const start = file.reporter.lines.position(span.start)
    const end = file.reporter.lines.position(span.end)
    return this.rangeAt({ line: start.line, column: start.column, endLine: end.line, endColumn: end.column }, file)
  }

  /** Converts the parser's lines and columns to an editor range. */
  rangeAt(range: ParserRange, file: FileWithLines = this.facts.document): Range {
    const { line, column, endLine = line, endColumn } = range
    return { start: this.#positionAt(line, column, file), end: this.#positionAt(endLine, endColumn, file) }
  }

  /**
   * Returns the width of the byte order mark on an editor line, which is 0 or 1.
   * Some editors count the mark as a character, but the parser never does.
   */
  markOn(line: number, file: Pick<SourceFile, 'path'> = this.facts.document): number {
    if (line > 0) return 0
    return this.#editorTextOf(file.path)?.startsWith(BYTE_ORDER_MARK) ? 1 : 0
  }

  #positionAt(line: number, column: number, file: FileWithLines): Position {
    return { line: line - 1, character: column - 1 + this.markOn(line - 1, file) }
  }

  #editorTextOf(path: string | undefined): string | undefined {
    if (path === this.facts.document.path) return this.facts.source
    if (!path) return undefined
    return this.facts.sourceOf?.(path)
  }
}

/**
 * Parses a standalone text, so that the other functions of the service can work on it.
 *
 * @example
 * const config = openText('- port: 80', { values: 'typed' })
 * diagnostics(config) // []
 */
export function openText(source: string, options?: FormatOptions): OpenConfig {
  const editor = createEditorDocument(source, options)
  return new OpenConfig({ ...editor, source, diagnostics: editor.document.diagnostics })
}
