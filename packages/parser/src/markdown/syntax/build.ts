import { LimitError, type Reporter } from '../../base/diagnostics/reporter.ts'
import { columnAt, lineStart, type Span, skipIndent, trimSpan } from '../../base/source/span.ts'
import type { BlockEvent, BlockType } from '../events/event.ts'
import type { Tokenizer } from '../events/tokenizer.ts'
import { addLines } from './build-paragraph.ts'
import { addBlock, type BuildState } from './build-state.ts'
import { exitTable, exitTableRow } from './build-table.ts'
import { reportConflicts } from './conflicts.ts'
import { frontMatterEnd } from './front-matter.ts'
import { fencedContent, headingOf, linesOf } from './leaves.ts'
import { maskBlockMarkers } from './mask.ts'
import type { Aside, Block, Item } from './tree.ts'

export const MAX_DEPTH = 100
const BATCH_SIZE = 32
const FENCE_RUN = /^(?:`+|~+)/

/**
 * Reads the block structure of a text. Inline text stays unread, as spans. `onBlocks` gets the top-level blocks in
 * batches, so that a long file's whole tree is never in memory at once.
 */
export function buildTree(
  text: string,
  tokenizer: Tokenizer,
  reporter: Reporter,
  onBlocks: (blocks: Block[]) => void,
): void {
  const masked = maskBlockMarkers(text, tokenizer)
  const state: BuildState = {
    text,
    masked,
    reporter,
    root: [],
    openItems: [],
    underQuote: -1,
    table: undefined,
    strayLines: [],
    fences: [],
    fencedBlocks: [],
  }
  tokenizer.blocks(masked, frontMatterEnd(text), (events) => {
    for (const event of events) {
      if (event.kind === 'enter') enterItem(state, event)
      else EXIT_HANDLERS[event.type](state, event)
      // The last block may still grow.
      if (state.root.length > BATCH_SIZE) onBlocks(state.root.splice(0, state.root.length - 1))
    }
  })
  reportConflicts(text, state.fencedBlocks, reporter)
  onBlocks(state.root)
}

function enterItem(state: BuildState, { start, end }: BlockEvent): void {
  const { text, masked, openItems } = state
  if (openItems.length === MAX_DEPTH) throw new LimitError('too-deep', start)
  const column = columnAt(text, lineStart(text, start), start)
  const content = skipIndent(text, end)
  const textLooksLikeBlock = masked.charCodeAt(content) !== text.charCodeAt(content) && content < text.length
  const item: Item = { type: 'item', start, end, column, blocks: [], textLooksLikeBlock }
  addBlock(state, item)
  openItems.push(item)
}

const EXIT_HANDLERS: Record<BlockType, (state: BuildState, event: BlockEvent) => void> = {
  listItem: exitItem,
  paragraph: exitParagraph,
  setextHeading: exitSetextHeading,
  atxHeading: exitAtxHeading,
  thematicBreak: exitThematicBreak,
  codeIndented: exitIndentedCode,
  htmlFlow: exitHtml,
  codeFencedFence: exitFence,
  codeFenced: exitFencedCode,
  tableRow: exitTableRow,
  table: exitTable,
}

/** An empty item on the line of its parent's marker, as in `- *`, is the parent's text. */
function exitItem(state: BuildState, event: BlockEvent): void {
  const item = state.openItems.pop()
  if (item?.blocks.length !== 0) return
  const parent = state.openItems.at(-1)
  if (parent?.blocks[0] === item && isOnMarkerLine(state, item)) {
    parent.blocks.pop()
    addAsItemText(state, event)
  }
}

function exitParagraph(state: BuildState, event: BlockEvent): void {
  addLines(state, linesOf(state.text, event))
}

/** Underlined text stays a paragraph for now, because it may hold pairs. See `resolveUnderlines`. */
function exitSetextHeading(state: BuildState, event: BlockEvent): void {
  const lines = linesOf(state.text, event)
  const underline = lines.pop()
  const paragraph = addLines(state, lines)
  if (paragraph && underline) paragraph.underline = state.text[underline.start] === '=' ? 1 : 2
}

/** Adds a heading, or a line of a quote, which the mask has turned into a heading. */
function exitAtxHeading(state: BuildState, event: BlockEvent): void {
  const { text } = state
  if (text[event.start] !== '>') {
    addBlock(state, headingOf(text, event))
    return
  }
  const siblings = state.openItems.at(-1)?.blocks ?? state.root
  const above = siblings.at(-1)
  if (above?.type === 'quote' && event.start === state.underQuote) above.end = event.end
  else addAside(state, 'quote', event)
  state.underQuote = skipIndent(text, event.end + 1)
}

function exitThematicBreak(state: BuildState, event: BlockEvent): void {
  if (isOnMarkerLine(state, event)) addAsItemText(state, event)
  else addAside(state, 'rule', event)
}

function exitIndentedCode(state: BuildState, event: BlockEvent): void {
  if (isOnMarkerLine(state, event)) addAsItemText(state, event)
  else addAside(state, 'indented', event)
}

function exitHtml(state: BuildState, event: BlockEvent): void {
  const { text } = state
  const { start, end } = addAside(state, 'html', event)
  const isOpenComment = text.startsWith('<!--', start) && !text.slice(start, end).includes('-->')
  if (isOpenComment && endsFile(state, end)) {
    state.reporter.report('unclosed-block', { start, end }, { block: 'HTML comment', closer: '-->' })
  }
}

function exitFence(state: BuildState, { start, end }: BlockEvent): void {
  state.fences.push({ start: skipIndent(state.text, start), end })
}

function exitFencedCode(state: BuildState, event: BlockEvent): void {
  const { text } = state
  const [opening = event, closing] = state.fences.splice(0)
  const end = closing ? lineStart(text, closing.start) - 1 : trimSpan(text, opening.start, event.end).end
  if (!closing && endsFile(state, end)) {
    const closer = FENCE_RUN.exec(text.slice(opening.start, opening.end))?.[0] ?? ''
    state.reporter.report('unclosed-block', opening, { block: 'fenced block', closer })
  }
  state.fencedBlocks.push({ start: opening.start, end })
  addBlock(state, {
    type: 'code',
    start: opening.start,
    end: opening.end,
    fenceEnd: closing?.end ?? Math.max(end, opening.end),
    content: fencedContent(text, opening, end),
  })
}

function addAsItemText(state: BuildState, span: Span): void {
  const item = state.openItems.at(-1)
  if (item) item.textLooksLikeBlock = true
  addLines(state, linesOf(state.text, span))
}

function addAside(state: BuildState, type: Aside['type'], span: Span): Span {
  const { start, end } = trimSpan(state.text, span.start, span.end)
  const aside = { type, start, end }
  // Markdown treats an indented line of Unicode white space as code, but it is empty once trimmed.
  if (start < end) addBlock(state, aside)
  return aside
}

function isOnMarkerLine({ text, openItems }: BuildState, { start }: Span): boolean {
  const item = openItems.at(-1)
  return item !== undefined && skipIndent(text, item.end) === skipIndent(text, start)
}

/** Returns whether only white space follows an offset. */
function endsFile({ text }: BuildState, offset: number): boolean {
  const rest = /\S/g
  rest.lastIndex = offset
  return !rest.test(text)
}
