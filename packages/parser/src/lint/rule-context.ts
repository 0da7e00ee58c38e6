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
import { isCollection, type ListNode, type MapNode, type ValueNode } from '../read/model/value-node.ts'

/** A fix may rewrite at most this many lines, so that the cost stays linear even if every line gets a fix. */
const MAX_LINES_IN_FIX = 100
export const CODE_INDENT = 4
const CODE_MARGIN = / {4}|\t/

type RecordOf<Type extends Block['type']> = BlockRecord & { block: Block & { type: Type } }

/** What a check can see of a file that has been read. Checks only report problems, and never change a value. */
export class RuleContext {
  readonly text: string
  readonly format: Format
  readonly directives: Directives
  readonly root: ValueNode
  readonly spanIndex: SpanIndex
  readonly reporter: Reporter
  /** The spans that contain more than plain text. There are few of them, and many checks need no others. */
  readonly spansWithMarkup: ClassifiedSpan[]
  readonly #recordsByType = new Map<Block['type'], BlockRecord[]>()
  readonly #reportedLines = new Set<number>()
  #findingsSeen = 0
  #containers: (MapNode | ListNode)[] | undefined

  constructor({ format, directives, root, reporter }: SourceFile, spanIndex: SpanIndex) {
    this.text = reporter.lines.text
    this.format = format
    this.directives = directives
    this.root = root
    this.spanIndex = spanIndex
    this.reporter = reporter
    this.spansWithMarkup = spanIndex.spans.filter(
      ({ line, key, value }) => hasMarkup(line?.segments) || hasMarkup(key?.segments) || hasMarkup(value?.segments),
    )
    for (const record of spanIndex.blocks) {
      const { type } = record.block
      const records = this.#recordsByType.get(type)
      if (records) records.push(record)
      else this.#recordsByType.set(type, [record])
    }
  }

  blocksOfType<Type extends Block['type']>(type: Type): readonly RecordOf<Type>[] {
    return (this.#recordsByType.get(type) ?? []) as RecordOf<Type>[]
  }

  /** Every map and list in the file, breadth first. */
  get containers(): readonly (MapNode | ListNode)[] {
    this.#containers ??= findContainers(this.root)
    return this.#containers
  }

  /** Returns the source text of a span. */
  textOf({ start, end }: Span): string {
    return this.text.slice(start, end)
  }

  lineAt(offset: number): number {
    return this.reporter.lines.position(offset).line
  }

  /** Returns the whole line that holds an offset, without its line end. */
  lineSpan(offset: number): Span {
    const { line, column } = this.reporter.lines.position(offset)
    return { start: offset - column + 1, end: this.reporter.lines.endOf(line) }
  }

  /** Returns the whole lines that a span touches, or none if they are too many for a fix. */
  linesIn({ start, end }: Span): Span[] {
    const { starts } = this.reporter.lines
    const first = this.lineAt(start)
    const last = this.lineAt(end)
    if (last - first > MAX_LINES_IN_FIX) return []
    return starts.slice(first - 1, last).map((offset) => this.lineSpan(offset))
  }

  /** Returns the spaces and tabs that start the line of an offset. */
  indentAt(offset: number): Span {
    const { start } = this.lineSpan(offset)
    return { start, end: skipIndent(this.text, start) }
  }

  /** Returns whether the span's first line already has a diagnostic, in which case another would be noise. */
  isReported({ start }: Span): boolean {
    const { findings } = this.reporter
    for (const { span } of findings.slice(this.#findingsSeen)) this.#reportedLines.add(this.lineAt(span.start))
    this.#findingsSeen = findings.length
    return findings.length > 0 && this.#reportedLines.has(this.lineAt(start))
  }

  // The methods below build the edits for fixes.

  /** Puts a span in backticks. This is not possible if it is empty or has several lines. */
  backticks(span: Span): Edit | undefined {
    const text = this.textOf(span)
    if (text === '' || text.includes('\n')) return undefined
    return replace(span, codeSpan(text))
  }

  /** Puts each span in backticks where that is possible. */
  backticksForEach(spans: readonly Span[]): Edit[] {
    return spans.map((span) => this.backticks(span)).filter((edit) => edit !== undefined)
  }

  /** Removes or replaces the first and last character of a span, such as the asterisks of italics. */
  stripMarks({ start, end }: Span, replacement = ''): Edit[] {
    return [replace({ start, end: start + 1 }, replacement), replace({ start: end - 1, end }, replacement)]
  }

  blankLineAbove({ start }: Span): Edit {
    return insert(this.lineSpan(start).start, '\n')
  }

  removeLines({ start, end }: Span): Edit {
    const from = this.lineSpan(start).start
    const to = Math.min(this.lineSpan(end).end + 1, this.text.length)
    return replace({ start: from, end: to }, '')
  }

  /** Turns a paragraph's lines into a block quote, which is a comment. */
  quoteLines(lines: readonly Span[]): Edit[] {
    return lines.map(({ start }) => insert(start, '> '))
  }

  /** Puts spans that follow each other on one line. */
  joinLines(spans: readonly Span[]): Edit[] {
    return spans.slice(1).map(({ start }, index) => replace({ start: spans[index]?.end ?? start, end: start }, ' '))
  }

  /** Puts whole lines in a fenced block. */
  fence(span: Span): Edit[] {
    const indent = this.indentAt(span.start)
    const fence = this.textOf(indent) + '`'.repeat(Math.max(3, longestBacktickRun(this.textOf(span)) + 1))
    return [insert(indent.start, `${fence}text\n`), insert(span.end, `\n${fence}`)]
  }

  /** Turns indented code into a fenced block. */
  fenceIndented(code: Span): Edit[] {
    const fences = this.fence(code).map((edit) => ({ ...edit, text: edit.text.replace(CODE_MARGIN, '') }))
    return [...fences, ...this.shiftLines(code, -CODE_INDENT)]
  }

  /** Moves whole lines to the right, or to the left if `columns` is negative. Blank lines stay as they are. */
  shiftLines(span: Span, columns: number): Edit[] {
    const edits: Edit[] = []
    for (const line of this.linesIn(span)) {
      const indent = this.indentAt(line.start)
      if (indent.end === line.end) continue
      const width = this.textOf(indent).replaceAll('\t', '    ').length
      edits.push(replace(indent, ' '.repeat(Math.max(0, width + columns))))
    }
    return edits
  }
}

function findContainers(root: ValueNode): (MapNode | ListNode)[] {
  const containers = isCollection(root) ? [root] : []
  // The loop also visits the nodes that it appends.
  for (const container of containers) {
    const children = container.kind === 'list' ? container.elements : container.entries.map((entry) => entry.node)
    for (const child of children) {
      if (isCollection(child)) containers.push(child)
    }
  }
  return containers
}

function hasMarkup(segments: readonly InlineSegment[] | undefined): boolean {
  if (!segments) return false
  return segments.length > 1 || segments[0]?.kind !== 'text'
}
