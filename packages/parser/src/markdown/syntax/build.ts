import { LimitError, type Reporter } from '../../base/diagnostics/reporter.ts'
import { columnAt, lineEnd, lineStart, type Span, skipIndent, trimSpan } from '../../base/source/span.ts'
import type { BlockEvent, BlockType } from '../events/event.ts'
import type { Tokenizer } from '../events/tokenizer.ts'
import { reportConflicts } from './conflicts.ts'
import { frontMatterEnd } from './front-matter.ts'
import { append, fencedContent, headingOf, linesOf } from './leaves.ts'
import { maskBlockMarkers } from './mask.ts'
import type { Aside, Block, Item, Line, Neighbour, Paragraph, Row, Table } from './tree.ts'

export const MAX_DEPTH = 100
const BATCH = 32
const FENCE_RUN = /^(?:`+|~+)/
const PAIR_COLON = /[^\\](?::(?:\s|$)|：)/
const BACKTICK_BEFORE_COLON = /^[^:：`]*`/

interface State {
  text: string
  masked: string
  reporter: Reporter
  /** The top-level blocks that are not handed over yet. */
  root: Block[]
  /** The items that micromark has open. One that a line has left holds the place that the line went to. */
  open: (Item | undefined)[]
  /** Where a block starts if it stands directly under the last quote. */
  underQuote: number
  /** The parts of the table or fenced block that is being read. */
  table: Table | undefined
  /** The runs of lines under that table which are no rows. */
  strays: Line[][]
  fences: Span[]
  /** Every fenced block so far. */
  fenced: Span[]
}

/**
 * Reads the block structure of a text. Inline text stays unread, as spans. `take` gets the top-level blocks in batches,
 * so that a long file's tree need not be in memory at once.
 */
export function buildTree(
  text: string,
  tokenizer: Tokenizer,
  reporter: Reporter,
  take: (blocks: Block[]) => void,
): void {
  const masked = maskBlockMarkers(text, tokenizer)
  const state: State = {
    text,
    masked,
    reporter,
    root: [],
    open: [],
    underQuote: -1,
    table: undefined,
    strays: [],
    fences: [],
    fenced: [],
  }
  tokenizer.blocks(masked, frontMatterEnd(text), (events) => {
    for (const event of events) {
      const handle = event.kind === 'enter' ? enterItem : exit[event.type]
      handle(state, event)
      // The last block may still grow.
      if (state.root.length > BATCH) take(state.root.splice(0, state.root.length - 1))
    }
  })
  reportConflicts(text, state.fenced, reporter)
  take(state.root)
}

function enterItem(state: State, { start, end }: BlockEvent): void {
  const { text, masked, open } = state
  if (open.length === MAX_DEPTH) throw new LimitError('too-deep', start)
  const column = columnAt(text, lineStart(text, start), start)
  const content = skipIndent(text, end)
  const textLooksLikeBlock = masked.charCodeAt(content) !== text.charCodeAt(content) && content < text.length
  const item: Item = { type: 'item', start, end, column, blocks: [], textLooksLikeBlock }
  addBlock(state, item)
  open.push(item)
}

const exit: Record<BlockType, (state: State, event: BlockEvent) => void> = {
  //     - *
  listItem(state, event) {
    const item = state.open.pop()
    const parent = state.open.at(-1)
    if (item?.blocks.length === 0 && parent?.blocks[0] === item && isOnMarkerLine(state, item)) {
      parent.blocks.pop()
      addAsItemText(state, event)
    }
  },

  paragraph(state, event) {
    addLines(state, linesOf(state.text, event))
  },

  //     Name
  //     ----
  setextHeading(state, event) {
    const lines = linesOf(state.text, event)
    const underline = lines.pop()
    const paragraph = addLines(state, lines)
    if (paragraph && underline) paragraph.underline = state.text[underline.start] === '=' ? 1 : 2
  },

  //     ## Name
  //     > A quote's line, which the mask has made a heading
  atxHeading(state, event) {
    const { text } = state
    if (text[event.start] !== '>') {
      addBlock(state, headingOf(text, event))
      return
    }
    const above = (state.open.at(-1)?.blocks ?? state.root).at(-1)
    if (above?.type === 'quote' && event.start === state.underQuote) above.end = event.end
    else addAside(state, 'quote', event)
    state.underQuote = skipIndent(text, event.end + 1)
  },

  thematicBreak(state, event) {
    if (isOnMarkerLine(state, event)) addAsItemText(state, event)
    else addAside(state, 'rule', event)
  },

  codeIndented(state, event) {
    if (isOnMarkerLine(state, event)) addAsItemText(state, event)
    else addAside(state, 'indented', event)
  },

  htmlFlow(state, event) {
    const { text } = state
    const { start, end } = addAside(state, 'html', event)
    if (text.startsWith('<!--', start) && !text.slice(start, end).includes('-->') && endsFile(state, end)) {
      state.reporter.report('unclosed-block', { start, end }, { block: 'HTML comment', closer: '-->' })
    }
  },

  codeFencedFence(state, { start, end }) {
    state.fences.push({ start: skipIndent(state.text, start), end })
  },

  codeFenced(state, event) {
    const { text } = state
    const [opening = event, closing] = state.fences.splice(0)
    const end = closing ? lineStart(text, closing.start) - 1 : trimSpan(text, opening.start, event.end).end
    if (!closing && endsFile(state, end)) {
      const closer = FENCE_RUN.exec(text.slice(opening.start, opening.end))?.[0] ?? ''
      state.reporter.report('unclosed-block', opening, { block: 'fenced block', closer })
    }
    state.fenced.push({ start: opening.start, end })
    addBlock(state, {
      type: 'code',
      start: opening.start,
      end: opening.end,
      fenceEnd: closing?.end ?? Math.max(end, opening.end),
      content: fencedContent(text, opening, end),
    })
  },

  tableRow(state, { start, end, dividers = [] }) {
    const { text, table, strays } = state
    const row = { start, end: trimSpan(text, start, end).end, dividers }
    if (!table)
      state.table = {
        type: 'table',
        header: row,
        rows: [],
        end: lineEnd(text, lineEnd(text, start) + 1),
        follows: quoteAbove(state, row),
      }
    else if (isRow(text, row, table.header)) addRow(table, row)
    else {
      const stray = strays.at(-1)
      const isUnderRow = (table.rows.at(-1)?.start ?? 0) > (stray?.at(-1)?.start ?? 0)
      if (stray && !isUnderRow) stray.push(...linesOf(text, row))
      else strays.push(linesOf(text, row))
    }
  },

  table(state) {
    if (state.table) addBlock(state, state.table)
    for (const lines of state.strays.splice(0)) addParagraph(state, lines, 'table')
    state.table = undefined
  },
}

function addRow(table: Table, row: Row): void {
  table.rows.push(row)
  table.end = row.end
}

/** GFM takes any line under a table for a row. A pair is none, and nor is bare text under rows that have outer pipes. */
function isRow(text: string, row: Row, header: Row): boolean {
  const [firstEnd = row.end] = row.dividers
  if (firstEnd === row.start) return true
  const isPair = PAIR_COLON.test(text.slice(row.start, firstEnd))
  const hasPipes = firstEnd < row.end
  return text[header.start] === '|' ? hasPipes && !isPair : hasPipes || !isPair
}

/** Adds a paragraph's lines. A line that is not indented under its item leaves that item, and starts a paragraph. */
function addLines(state: State, lines: Line[]): Paragraph | undefined {
  if (lines.length === 1) return addParagraph(state, lines, quoteAbove(state, lines[0] as Line))
  let paragraph: Paragraph | undefined
  for (const line of lines) {
    if (!paragraph) paragraph = addParagraph(state, [line], quoteAbove(state, line))
    else if (endsCodeSpan(state.text, paragraph, line) || !leaveItems(state.open, line.column))
      paragraph.lines.push(line)
    else paragraph = addParagraph(state, [line], 'item')
  }
  return paragraph
}

/** Prettier takes the indent off such a line. */
function endsCodeSpan(text: string, { lines }: Paragraph, line: Line): boolean {
  const isOpen = ({ start, end }: Span): boolean => text.slice(start, end).split(/`+/).length % 2 === 0
  return (
    line.column === 0 &&
    BACKTICK_BEFORE_COLON.test(text.slice(line.start, line.end)) &&
    isOpen(line) &&
    isOpen(lines.at(-1) ?? line)
  )
}

function leaveItems(open: State['open'], column: number): boolean {
  let depth = open.length
  while (depth > 0 && (open[depth - 1]?.column ?? -1) >= column) depth--
  if (depth === open.length) return false
  open.fill(open[depth - 1], depth)
  return true
}

function addParagraph(state: State, lines: Line[], follows: Neighbour | undefined): Paragraph {
  const paragraph: Paragraph = { type: 'paragraph', lines, follows, underline: undefined }
  addBlock(state, paragraph)
  return paragraph
}

function addAsItemText(state: State, span: Span): void {
  const item = state.open.at(-1)
  if (item) item.textLooksLikeBlock = true
  addLines(state, linesOf(state.text, span))
}

function addAside(state: State, type: Aside['type'], span: Span): Span {
  const { start, end } = trimSpan(state.text, span.start, span.end)
  const aside = { type, start, end }
  // To Markdown, an indented line of Unicode white space is code.
  if (start < end) addBlock(state, aside)
  return aside
}

function addBlock({ open, root }: State, block: Block): void {
  const item = open.at(-1)
  if (item) item.blocks = append(item.blocks, block)
  else root.push(block)
}

function isOnMarkerLine({ text, open }: State, { start }: Span): boolean {
  const item = open.at(-1)
  return item !== undefined && skipIndent(text, item.end) === skipIndent(text, start)
}

function quoteAbove({ underQuote }: State, { start }: Span): Neighbour | undefined {
  return start === underQuote ? 'quote' : undefined
}

function endsFile({ text }: State, offset: number): boolean {
  const rest = /\S/g
  rest.lastIndex = offset
  return !rest.test(text)
}
