import { replace } from '../../base/source/edits.ts'
import { type Span, trimSpan } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import { frontMatterEnd } from '../../markdown/syntax/front-matter.ts'
import type { BlockRecord, ClassifiedSpan } from '../../read/model/span-index.ts'
import { entriesOf, type Key, type ValueNode } from '../../read/model/value-node.ts'
import type { RuleContext } from '../rule-context.ts'

/** A line that YAML and this format read the same way. It has no quotation marks, brackets, comments, nesting or markup. */
const PLAIN_PAIR = /^(?:[\w.-]+(?: [\w.-]+)*: +(?!null$|~$)[\p{L}\p{N}./](?:(?!: | #| _)[^*`\\<&[~])*)?$/u
const HEADING = /^#{1,6} /
/** A value that starts with YAML syntax, as in `tags: [a]` or `text: |`. */
const YAML_VALUE = /: +['"[{|>]/
const MAX_FRONT_MATTER_LENGTH = 4000
const TEXT_BLOCKS = ['paragraph', 'indented', 'code'] as const

/** A run of text that is not data. */
interface TextRun {
  /** The last data above the text. */
  owner: ClassifiedSpan | undefined
  texts: (Span & { record: BlockRecord | undefined })[]
  /** Whether the text describes an item that is commented out. */
  isAboveComment: boolean
}

type EmptyOwner = 'file' | 'section' | 'key'

/**
 * Reports prose under an empty key, section or file. Prose is usually documentation, but there it was probably meant
 * as the value.
 *
 *     ## port          name:
 *                      Corner Shop
 *     8080
 */
export function checkDroppedText(context: RuleContext): void {
  checkFrontMatter(context)
  if (TEXT_BLOCKS.every((type) => context.blocksOfType(type).length === 0)) return
  // Most prose has data below it in its section, so this test usually saves the walk over all values.
  const runs = findTextRuns(context).filter((run, index, all) => mayBeDropped(run, all[index + 1]))
  if (runs.length === 0) return

  const entries = context.containers.flatMap(entriesOf)
  const emptySections = new Set(entries.filter((entry) => isEmptyMap(entry.node)).map((entry) => entry.key))
  for (const run of runs) {
    const under = findEmptyOwner(context, run, emptySections)
    if (under) reportDroppedText(context, run, under)
  }
}

function findTextRuns({ spanIndex, format }: RuleContext): TextRun[] {
  let run: TextRun = { owner: undefined, texts: [], isAboveComment: false }
  const runs = [run]
  for (const record of spanIndex.blocks) {
    const { block, isNested, spans } = record
    // At the top of the file, a fenced block has no key that it could be the value of.
    const isUnownedCode = block.type === 'code' && !run.owner
    if (block.type === 'indented' || isUnownedCode) run.texts.push({ ...extentOf(block), record })

    for (const span of spans) {
      if (span.kind === 'prose') {
        if (isNested || format.paragraphs === 'pairs') run.texts.push(span)
      } else if (span.kind === 'note') {
        if (block.type === 'item' && run.owner?.kind !== 'pair') run.isAboveComment = true
      } else if (span.kind !== 'title') {
        run = { owner: span, texts: [], isAboveComment: false }
        runs.push(run)
      }
    }
  }
  return runs
}

function mayBeDropped({ owner, texts, isAboveComment }: TextRun, next: TextRun | undefined): boolean {
  if (texts.length === 0 || isAboveComment) return false
  if (!owner) return true
  if (owner.kind !== 'heading') return owner.value?.value === ''
  return !next?.owner || next.owner.kind === 'heading'
}

function isEmptyMap(node: ValueNode): boolean {
  return node.kind === 'map' && node.entries.length === 0
}

function findEmptyOwner(context: RuleContext, run: TextRun, emptySections: Set<Key>): EmptyOwner | undefined {
  const { owner } = run
  if (!owner) return isEmptyMap(context.root) ? 'file' : undefined
  if (owner.kind === 'heading') {
    if (owner.key && emptySections.has(owner.key)) return 'section'
    return undefined
  }
  if (owner.kind !== 'pair' || owner.value?.value !== '') return undefined
  if (!owner.value.segments?.every((segment) => segment.kind === 'text')) return undefined

  // Prose after a list is not under its last item.
  const block = owner.record?.block
  const textStart = run.texts[0]?.start ?? 0
  if (block?.type === 'item' && textStart >= extentOf(block).end) return undefined
  return 'key'
}

function reportDroppedText(context: RuleContext, { owner, texts }: TextRun, under: EmptyOwner): void {
  const [first] = texts
  if (!first || context.isReported(first)) return
  const finding = context.reporter.report('dropped-text', first, under)
  const all = { start: first.start, end: texts.at(-1)?.end ?? first.end }
  const paragraph = texts.filter(({ record }) => record === first.record)
  const type = first.record?.block.type
  if (under === 'key' && owner) finding.offer('move the text up to its key', context.joinLines([owner, ...paragraph]))
  if (type === 'indented') finding.offer('make it the value with a fenced block', context.fenceIndented(first))
  if (type !== 'paragraph') return
  if (under !== 'file') finding.offer('make it the value with a fenced block', context.fence(all))
  finding.offer('make it a comment', context.quoteLines(texts))
}

function checkFrontMatter(context: RuleContext): void {
  const end = frontMatterEnd(context.text)
  if (end === 0) return
  const opening = context.lineSpan(0)
  const closing = context.lineSpan(end - 1)
  const inside = trimSpan(context.text, opening.end, closing.start)
  if (inside.start === inside.end) return
  const lines = context.text.slice(opening.end, Math.min(closing.start, MAX_FRONT_MATTER_LENGTH)).split('\n')
  const isPlain = closing.start < MAX_FRONT_MATTER_LENGTH && lines.every((line) => PLAIN_PAIR.test(line))
  const isReadable = isPlain || looksLikeMarkdown(lines)
  const finding = context.reporter.report('dropped-text', opening, isReadable ? 'front matter' : 'yaml')
  if (isReadable) finding.offer('remove the --- lines', [context.removeLines(opening), replace(closing, '')])
  finding.offer('make it an HTML comment', [replace(opening, '<!--'), replace(closing, '-->')])
  finding.keepsHint = !isReadable
}

/** A page may start with a horizontal rule, in which case the lines below it are not YAML at all. */
function looksLikeMarkdown(lines: readonly string[]): boolean {
  const hasHeading = lines.some((line, index) => HEADING.test(line) && lines[index + 1] === '')
  return hasHeading && !lines.some((line) => YAML_VALUE.test(line))
}
