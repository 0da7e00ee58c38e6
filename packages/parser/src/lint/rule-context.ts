import type { Reporter } from '../base/diagnostics/reporter.ts'
import { codeSpan, longestBacktickRun } from '../base/source/code-span.ts'
import { type Edit, insert, replace } from '../base/source/edits.ts'
import { type Span, skipIndent } from '../base/source/span.ts'
import type { Block } from '../markdown/syntax/tree.ts'
import type { Directives } from '../read/model/directives.ts'
import type { InlineSegment } from '../read/model/inline-segment.ts'
import type { Format } from '../read/model/options.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import type { BlockRecord, ClassifiedSpan, SpanIndex } from '../read/model/span-index.ts'
import type { ValueNode } from '../read/model/value-node.ts'

/** A fix that rewrites many lines is left out past this many, so that a fix for each of them stays linear. */
const MOST_LINES_IN_A_FIX = 100
export const CODE_INDENT = 4
const CODE_MARGIN = / {4}|\t/

type VisitTo<Type extends Block['type']> = BlockRecord & { block: Block & { type: Type } }

/** What each check sees of a document that has been read. A check only reports, so it cannot change a value. */
export class RuleContext {
  readonly text: string
  readonly format: Format
  readonly directives: Directives
  readonly root: ValueNode
  readonly spanIndex: SpanIndex
  readonly reporter: Reporter
  /** The passages that hold more than plain text. Most hold none, and many checks need some. */
  readonly marked: ClassifiedSpan[]
  readonly #visits = new Map<Block['type'], BlockRecord[]>()
  readonly #reportedLines = new Set<number>()
  #counted = 0
  #containers: ValueNode[] | undefined

  constructor({ format, directives, root, reporter }: SourceFile, spanIndex: SpanIndex) {
    this.text = reporter.lines.text
    this.format = format
    this.directives = directives
    this.root = root
    this.spanIndex = spanIndex
    this.reporter = reporter
    this.marked = spanIndex.spans.filter(
      ({ line, key, value }) => hasMarkup(line?.segments) || hasMarkup(key?.segments) || hasMarkup(value?.segments),
    )
    for (const visit of spanIndex.blocks) {
      const { type } = visit.block
      if (!this.#visits.get(type)?.push(visit)) this.#visits.set(type, [visit])
    }
  }

  visitsTo<Type extends Block['type']>(type: Type): readonly VisitTo<Type>[] {
    return (this.#visits.get(type) ?? []) as VisitTo<Type>[]
  }

  /** Every map and list. */
  get containers(): ValueNode[] {
    if (this.#containers) return this.#containers
    const found = [this.root]
    const add = (node: ValueNode): void => void ((node.entries || node.elements) && found.push(node))
    for (const { entries, elements } of found) {
      for (const entry of entries ?? []) add(entry.node)
      elements?.forEach(add)
    }
    this.#containers = found
    return found
  }

  typed({ start, end }: Span): string {
    return this.text.slice(start, end)
  }

  lineAt(offset: number): number {
    return this.reporter.lines.position(offset).line
  }

  /** The whole line that holds an offset, without its line end. */
  lineSpan(offset: number): Span {
    const { line, column } = this.reporter.lines.position(offset)
    return { start: offset - column + 1, end: this.reporter.lines.endOf(line) }
  }

  /** The whole lines that a span touches, or none if they are too many for a fix. */
  linesIn({ start, end }: Span): Span[] {
    const { starts } = this.reporter.lines
    const [first, last] = [this.lineAt(start), this.lineAt(end)]
    return last - first > MOST_LINES_IN_A_FIX ? [] : starts.slice(first - 1, last).map((at) => this.lineSpan(at))
  }

  /** The spaces and tabs that start the line of an offset. */
  indentAt(offset: number): Span {
    const { start } = this.lineSpan(offset)
    return { start, end: skipIndent(this.text, start) }
  }

  /** Whether the span's first line has a diagnostic, which then tells the writer enough. */
  isReported({ start }: Span): boolean {
    const { findings } = this.reporter
    for (const { span } of findings.slice(this.#counted)) this.#reportedLines.add(this.lineAt(span.start))
    this.#counted = findings.length
    return findings.length > 0 && this.#reportedLines.has(this.lineAt(start))
  }

  // The edits that fixes are made of.

  backticks(span: Span): Edit | undefined {
    const typed = this.typed(span)
    return typed === '' || typed.includes('\n') ? undefined : replace(span, codeSpan(typed))
  }

  /** Takes the marks off italics. */
  unmark({ start, end }: Span, marks = ''): Edit[] {
    return [replace({ start, end: start + 1 }, marks), replace({ start: end - 1, end }, marks)]
  }

  blankLineAbove({ start }: Span): Edit {
    return insert(this.lineSpan(start).start, '\n')
  }

  removeLines({ start, end }: Span): Edit {
    return replace(
      { start: this.lineSpan(start).start, end: Math.min(this.lineSpan(end).end + 1, this.text.length) },
      '',
    )
  }

  /** Makes a quote of a paragraph's lines. */
  quote(lines: readonly Span[]): Edit[] {
    return lines.map(({ start }) => insert(start, '> '))
  }

  /** Puts spans that follow each other on one line. */
  join(spans: readonly Span[]): Edit[] {
    return spans.slice(1).map(({ start }, index) => replace({ start: spans[index]?.end ?? start, end: start }, ' '))
  }

  /** Puts whole lines in a fenced block. */
  fence(span: Span): Edit[] {
    const indent = this.indentAt(span.start)
    const fence = this.typed(indent) + '`'.repeat(Math.max(3, longestBacktickRun(this.typed(span)) + 1))
    return [insert(indent.start, `${fence}text\n`), insert(span.end, `\n${fence}`)]
  }

  fenceIndented(code: Span): Edit[] {
    const fences = this.fence(code).map((edit) => ({ ...edit, text: edit.text.replace(CODE_MARGIN, '') }))
    return [...fences, ...this.shift(code, -CODE_INDENT)]
  }

  /** Moves whole lines to the right, or to the left. */
  shift(span: Span, columns: number): Edit[] {
    return this.linesIn(span).flatMap(({ start, end }) => {
      const indent = this.indentAt(start)
      const width = this.typed(indent).replaceAll('\t', '    ').length
      return indent.end === end ? [] : replace(indent, ' '.repeat(Math.max(0, width + columns)))
    })
  }
}

function hasMarkup(segments: readonly InlineSegment[] | undefined): boolean {
  return segments !== undefined && (segments.length > 1 || segments[0]?.kind !== 'text')
}
