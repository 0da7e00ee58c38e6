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

const MAX_WORDS_IN_KEY = 5
/** Text with a colon of its own, such as `12:30`, `C:\dir`, `mailto:a`, `example.com:80` or `a:b:c`. */
const NOT_A_PAIR =
  /^(?:[\d.]+:\d|[^:]*\b\d\d?:\d\d\b|[a-z]:[\\/]|[^\s:]+@|(?:mailto|tel|urn|data|file|node|npm|jsr|localhost|arn|sha\d+):|[^\s:]*\.[^\s:]*:\d+$|[\w-]*:[\w-]*:)/i
/** A key that starts with a digit or has punctuation, as `[` in `[::1]:80` and `ghcr.io/app` in `ghcr.io/app:v2` do. */
const UNUSUAL_KEY = /^[\d-]|[^\w\s\u0080-\uffff-]/
/** The rest of an address, a path or an image name, as in `user:pass@host`, `data:/var/lib` and `postgres:16-alpine`. */
const REST_OF_NAME = /^(?:[/\\=*]|(?!\w+:\/\/)\S*[:@]|\d+\/|v?\d[\d.]*-[a-z]|(?:latest|alpine|slim|stable|lts)\b)/i
/** A port or a version, as in `redis:6379` and `nginx:1.25`. */
const PORT_OR_VERSION = /^v?\d[\d.]+$/
const MAX_NAME_LENGTH = 200
const MAX_LIST_LENGTH = 100
/** A first word that ends in a proper separator, such as `build:dev` in `build:dev: vite`. */
const KEY_WITH_COLONS = /^\S+(?=: |:$)/

/**
 * Reports a pair with no space after its colon, and a sentence that is read as a key.
 *
 *     port:80
 *     Before you change anything on this page: ask.
 */
export function checkPairs(context: RuleContext): void {
  let lists: Map<Block, ClassifiedSpan[]> | undefined
  for (const [index, { block, spans }] of context.spanIndex.blocks.entries()) {
    for (const span of spans) {
      const { pair } = span
      if (!pair || span.kind !== 'pair') continue
      if (span.key && lacksSpace(context.text, pair)) {
        lists ??= groupItemsByList(context)
        reportNoSpace(context, span, pair, lists.get(block))
      }
      if (block.type === 'paragraph') checkSentenceAsKey(context, span, pair, index)
    }
  }
}

/** Maps each item to the first lines of all the items in its list. */
function groupItemsByList(context: RuleContext): Map<Block, ClassifiedSpan[]> {
  const lists = new Map<Block, ClassifiedSpan[]>()
  for (const { block, previous, spans } of context.spanIndex.blocks) {
    const [firstLine] = spans
    if (block.type !== 'item' || !firstLine) continue
    const listAbove = previous ? lists.get(previous) : undefined
    const list = listAbove ?? []
    list.push(firstLine)
    lists.set(block, list)
  }
  return lists
}

/** Whether a pair has no space after its colon, in which case it may be one text, such as an address. */
export function lacksSpace(text: string, { value, colon }: Pair): boolean {
  if (text[colon] !== ':' || isWhitespace(text.charCodeAt(colon + 1))) return false
  const first = value.find((segment) => segment.text !== '')
  if (!first) return false
  return first.kind !== 'text' || !isWhitespace(first.text.charCodeAt(0))
}

/** The order of the fixes depends on whether the line is more likely a pair or a text. */
function reportNoSpace(context: RuleContext, span: ClassifiedSpan, pair: Pair, list: ClassifiedSpan[] = []): void {
  const { colon } = pair
  const finding = context.reporter.report('no-space', { start: colon, end: colon + 1 })
  const addSpace = insert(colon + 1, ' ')
  const isTextList = mayBeTextList(context, list)
  const listTitle = 'if this is a list of strings, put each in backticks'
  const listEdits = isTextList ? context.backticksForEach(list) : []

  // Items such as `db:5432` and `cache:6379` are probably addresses.
  if (isTextList && list.every((item) => hasDigitAfterColon(context.text, item))) {
    finding.offer(listTitle, listEdits).offer('if it is a pair, add the space', addSpace)
    return
  }

  const text = context.textOf(span)
  const wholeKey = KEY_WITH_COLONS.exec(text)?.[0]
  if (wholeKey) {
    finding
      .offer(
        'put the whole key in backticks',
        context.backticks({ start: span.start, end: span.start + wholeKey.length }),
      )
      .offer('if it is a pair, add the space', addSpace)
  } else if (looksLikeOneText(text, pair)) {
    finding
      .offer(listTitle, listEdits)
      .offer('if it is not a pair, put it in backticks', context.backticks(span))
      .offer('if it is a pair, add the space', addSpace)
  } else {
    const isSafe = !mayBeListElement(context, list)
    finding.offer('add the space', addSpace, isSafe).offer(listTitle, listEdits)
  }
}

function looksLikeOneText(text: string, pair: Pair): boolean {
  if (NOT_A_PAIR.test(text.slice(0, MAX_NAME_LENGTH))) return true
  if (UNUSUAL_KEY.test(joinSegments(pair.key))) return true
  return REST_OF_NAME.test(joinSegments(pair.value).slice(0, MAX_NAME_LENGTH))
}

/** An item is probably text if it is beside plain items, or if its list has an address and no proper pair. */
function mayBeListElement(context: RuleContext, list: readonly ClassifiedSpan[]): boolean {
  const items = list.slice(0, MAX_LIST_LENGTH)
  if (items.some((item) => item.kind === 'element')) return true
  if (items.some(({ pair }) => pair && !lacksSpace(context.text, pair))) return false
  return items.some((item) => looksLikeAddress(context, item))
}

function looksLikeAddress(context: RuleContext, item: ClassifiedSpan): boolean {
  const { pair } = item
  if (!pair) return false
  if (looksLikeOneText(context.textOf(item), pair)) return true
  return PORT_OR_VERSION.test(joinSegments(pair.value)) && !/port$/i.test(joinSegments(pair.key))
}

/** Returns whether every item of a list lacks the space after its colon. */
function mayBeTextList(context: RuleContext, list: readonly ClassifiedSpan[]): boolean {
  if (list.length < 2 || list.length > MAX_LIST_LENGTH) return false
  return list.every(({ pair }) => pair !== undefined && lacksSpace(context.text, pair))
}

function hasDigitAfterColon(text: string, { pair }: ClassifiedSpan): boolean {
  return pair !== undefined && /\d/.test(text.charAt(pair.colon + 1))
}

function checkSentenceAsKey(context: RuleContext, span: ClassifiedSpan, pair: Pair, blockIndex: number): void {
  const key = joinSegments(pair.key)
  if (key.length <= MAX_WORDS_IN_KEY) return
  // Only a sentence with spaces can fail `strict=true`. One in a script without spaces gets advice instead.
  const hasManySpaces = key.split(/\s+/, MAX_WORDS_IN_KEY + 1).length > MAX_WORDS_IN_KEY
  if (!hasManySpaces && countWords(key) <= MAX_WORDS_IN_KEY + 1) return
  const code = hasManySpaces ? 'looks-like-prose' : 'sentence-as-key'
  const finding = context.reporter.report(code, { start: span.start, end: pair.colon })
  offerSentenceFixes(context, finding, span, blockIndex)
}

/** A sentence with a value on its line is probably prose. A label for the block below it is probably a key. */
function offerSentenceFixes(context: RuleContext, finding: Finding, span: ClassifiedSpan, blockIndex: number): void {
  const isLastLine = span === span.record?.spans.at(-1)
  const blankLine = isLastLine ? [] : [insert(span.end, '\n')]
  const asItem = [insert(span.start, '- '), ...blankLine]
  if (span.value) {
    finding.offer('make it a comment', [...context.quoteLines([span]), ...blankLine])
    finding.offer('if it is a key, make it a list item', asItem)
    return
  }
  const indents = indentLabelledBlocks(context, blockIndex)
  if (indents.length > 0) finding.offer('make it a list item, and indent its contents', [...asItem, ...indents])
  finding.offer('make it a comment', context.quoteLines([span]))
}

/** Indents the list, table or fenced block that belongs to the label in the block at `labelIndex`. */
function indentLabelledBlocks(context: RuleContext, labelIndex: number): Edit[] {
  const records = context.spanIndex.blocks
  let last = (records[labelIndex] as BlockRecord).block
  const labelEnd = extentOf(last).end
  let end = 0
  for (let index = labelIndex + 1; index < records.length; index++) {
    const { block, previous } = records[index] as BlockRecord
    const isInsideLast = extentOf(block).start < end
    if (isInsideLast) continue
    if (previous !== last || block.type === 'heading' || block.type === 'paragraph') break
    const isWholeValue = block.type === 'table' || block.type === 'code'
    if (isWholeValue && last.type === 'item') break
    last = block
    end = extentOf(block).end
    if (isWholeValue) break
  }
  if (end <= labelEnd + 1) return []
  return context.shiftLines({ start: context.lineSpan(labelEnd).end + 1, end }, 2)
}
