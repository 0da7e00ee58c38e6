import {
  createEditorDocument,
  type Diagnostic,
  type EditorDocument,
  type FormatOptions,
  type SourceFile,
} from '@mdconfig/parser/model'
import type { Position, Range } from 'vscode-languageserver-types'

/** What the shell has found out about an open file. */
export interface Facts extends EditorDocument {
  /** As the editor has it, with its own line ends. */
  source: string
  /** Those of other files too. */
  diagnostics: Diagnostic[]
  /** The address of a file that the open one names, by its path from the open one's folder. */
  uriOf?(relative: string): string
  /** The editor's text of another file, if it has that open. */
  sourceOf?(path: string): string | undefined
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
  readonly lines: SourceFile['reporter']['lines']

  constructor(facts: Facts) {
    this.facts = facts
    this.lines = facts.document.reporter.lines
  }

  offsetOf({ line, character }: Position): number {
    const column = Math.max(character - this.markOn(line), 0) + 1
    return Math.min(this.lines.offset({ line: line + 1, column }), this.lines.endOf(line + 1))
  }

  rangeOf(
    span: { start: number; end: number },
    document: Pick<SourceFile, 'reporter' | 'path'> = this.facts.document,
  ): Range {
    const { lines } = document.reporter
    const { line: endLine, column: endColumn } = lines.position(span.end)
    return this.rangeAt({ ...lines.position(span.start), endLine, endColumn }, document)
  }

  /** From the parser's lines and columns to the editor's. */
  rangeAt(
    { line, column, endLine = line, endColumn }: Stretch,
    document: Pick<SourceFile, 'reporter' | 'path'> = this.facts.document,
  ): Range {
    return {
      start: { line: line - 1, character: column - 1 + this.markOn(line - 1, document) },
      end: { line: endLine - 1, character: endColumn - 1 + this.markOn(endLine - 1, document) },
    }
  }

  /** The width of a byte-order mark on one of the editor's lines. Some editors keep it, and the parser never counts it. */
  markOn(line: number, document: Pick<SourceFile, 'path'> = this.facts.document): number {
    if (line > 0) return 0
    const { facts } = this
    const source =
      document.path === facts.document.path ? facts.source : document.path && facts.sourceOf?.(document.path)
    return source?.startsWith('\ufeff') ? 1 : 0
  }
}

export function openText(source: string, options?: FormatOptions): OpenConfig {
  const subject = createEditorDocument(source, options)
  return new OpenConfig({ ...subject, source, diagnostics: subject.document.diagnostics })
}
