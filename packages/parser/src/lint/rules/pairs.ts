import type { Finding } from '../../base/diagnostics/finding.ts'
import { type Edit, insert } from '../../base/source/edits.ts'
import { isWhitespace } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Block } from '../../markdown/syntax/tree.ts'
import { joinSegments } from '../../read/inline/text.ts'
import type { Pair } from '../../read/model/inline-segment.ts'
import type { BlockRecord, ClassifiedSpan } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'
import { countWords } from '../words.ts'

const MOST_WORDS_IN_A_KEY = 5
/** Times, drives, and names that have a colon of their own. */
const NO_PAIR =
  /^(?:[\d.]+:\d|[^:]*\b\d\d?:\d\d\b|[a-z]:[\\/]|[^\s:]+@|(?:mailto|tel|urn|data|file|node|npm|jsr|localhost|arn|sha\d+):|[^\s:]*\.[^\s:]*:\d+$|[\w-]*:[\w-]*:)/i
const LONGEST_NAME = 200
const LONGEST_LIST = 100
const KEY_WITH_COLONS = /^\S+(?=: |:$)/

/**
 *     port:80
 *     Before you change anything on this page: ask.
 */
export function checkPairs(context: RuleContext): void {
  let found: Map<Block, ClassifiedSpan[]> | undefined
  const lists = () => (found ??= listsOf(context))
  for (const [index, visit] of context.spanIndex.blocks.entries()) {
    for (const classified of visit.spans) {
      const { kind: form, pair, key, start } = classified
      if (!pair || form !== 'pair') continue
      if (key && touchesColon(context.text, pair)) reportNoSpace(context, classified, pair, lists().get(visit.block))
      const words = visit.block.type === 'paragraph' ? joinSegments(pair.key) : ''
      if (words.length <= MOST_WORDS_IN_A_KEY) continue
      // Only a sentence with spaces can fail `strict=true`.
      const hasSpaces = words.split(/\s+/, MOST_WORDS_IN_A_KEY + 1).length > MOST_WORDS_IN_A_KEY
      if (!hasSpaces && countWords(words) <= MOST_WORDS_IN_A_KEY + 1) continue
      const finding = context.reporter.report(hasSpaces ? 'looks-like-prose' : 'sentence-as-key', {
        start,
        end: pair.colon,
      })
      fixSentence(context, finding, classified, index)
    }
  }
}

/** For each item, the first lines of all the items of its list. */
function listsOf({ spanIndex }: RuleContext): Map<Block, ClassifiedSpan[]> {
  const lists = new Map<Block, ClassifiedSpan[]>()
  for (const {
    block,
    previous,
    spans: [first],
  } of spanIndex.blocks) {
    const list = (previous && lists.get(previous)) || []
    if (block.type === 'item' && first) lists.set(block, list).get(block)?.push(first)
  }
  return lists
}

function touchesColon(text: string, { value, colon }: Pair): boolean {
  if (text[colon] !== ':' || isWhitespace(text.charCodeAt(colon + 1))) return false
  const first = value.find((next) => next.text !== '')
  return first !== undefined && (first.kind !== 'text' || !isWhitespace(first.text.charCodeAt(0)))
}

function reportNoSpace(
  context: RuleContext,
  classified: ClassifiedSpan,
  { colon }: Pair,
  list: ClassifiedSpan[] = [],
): void {
  const finding = context.reporter.report('no-space', { start: colon, end: colon + 1 })
  const typed = context.typed(classified)
  const longKey = KEY_WITH_COLONS.exec(typed)?.[0]
  const space = insert(colon + 1, ' ')
  //     - db:5432
  //     - cache:6379
  const areTexts =
    list.length > 1 && list.length <= LONGEST_LIST && list.every(({ pair }) => pair && touchesColon(context.text, pair))
  const offerList = () =>
    finding.offer(
      'if this is a list of texts, put each in backticks',
      areTexts && list.flatMap((item) => context.backticks(item) ?? []),
    )
  if (areTexts && list.every(({ pair }) => /\d/.test(context.text.charAt((pair?.colon ?? 0) + 1))))
    offerList().offer('if it is a pair, add the space', space)
  else if (!longKey && !NO_PAIR.test(typed.slice(0, LONGEST_NAME))) {
    finding.offerSafe('add the space', space)
    offerList()
  } else {
    if (!longKey) offerList()
    if (longKey)
      finding.offer(
        'put the whole key in backticks',
        context.backticks({ start: classified.start, end: classified.start + longKey.length }),
      )
    else finding.offer('if it is no pair, put it in backticks', context.backticks(classified))
    finding.offer('if it is a pair, add the space', space)
  }
}

/** A label is a key, and keeps what it takes. Any other sentence is more likely prose. */
function fixSentence(context: RuleContext, finding: Finding, classified: ClassifiedSpan, index: number): void {
  const isLast = classified === classified.record?.spans.at(-1)
  const gap = isLast ? [] : [insert(classified.end, '\n')]
  const asItem = [insert(classified.start, '- '), ...gap]
  if (classified.value)
    finding
      .offer('make it a comment', [...context.quote([classified]), ...gap])
      .offer('if it is a key, make it a list item', asItem)
  else {
    const indented = indentTaken(context, context.spanIndex.blocks, index)
    finding.offer('make it a list item, and indent what it holds', indented.length > 0 && [...asItem, ...indented])
    finding.offer('make it a comment', context.quote([classified]))
  }
}

/** Indents the list, table or fenced block that the label in `visits[index]` takes. */
function indentTaken(context: RuleContext, visits: readonly BlockRecord[], index: number): Edit[] {
  let last = visits[index]?.block
  const start = last ? extentOf(last).end + 1 : 0
  for (let at = index + 1, end = 0; at < visits.length; at++) {
    const { block, previous } = visits[at] as BlockRecord
    if (extentOf(block).start < end) continue
    const isWhole = block.type === 'table' || block.type === 'code'
    if (
      previous !== last ||
      block.type === 'heading' ||
      block.type === 'paragraph' ||
      (isWhole && last?.type === 'item')
    )
      break
    last = block
    end = extentOf(block).end
    if (isWhole) break
  }
  const end = last ? extentOf(last).end : 0
  return end > start ? context.shift({ start: context.lineSpan(start - 1).end + 1, end }, 2) : []
}
