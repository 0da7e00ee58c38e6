import { replace } from '../../base/source/edits.ts'
import { type Span, trimSpan } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import { frontMatterEnd } from '../../markdown/syntax/front-matter.ts'
import type { BlockRecord, ClassifiedSpan } from '../../read/model/span-index.ts'
import type { Key } from '../../read/model/value-node.ts'
import type { RuleContext } from '../rule-context.ts'

/** A line that YAML and this format read alike: no quotation marks, brackets, comments, nesting or markup. */
const PLAIN_PAIR = /^(?:[\w.-]+(?: [\w.-]+)*: +(?!null$|~$)[\p{L}\p{N}./](?:(?!: | #| _)[^*`\\<&[~])*)?$/u
const LONGEST_PLAIN = 4000
const TEXT_BLOCKS = ['paragraph', 'indented', 'code'] as const

/** Text that is no data, and the last data above it. */
interface Run {
  owner: ClassifiedSpan | undefined
  texts: (Span & { record: BlockRecord | undefined })[]
  /** Whether it describes an item that is switched off. */
  isAboveComment: boolean
}

/**
 * Prose beside data is documentation. But where what it stands under is empty, it was probably the value.
 *
 *     ## port          name:
 *                      Corner Shop
 *     8080
 */
export function checkDroppedText(context: RuleContext): void {
  checkFrontMatter(context)
  if (TEXT_BLOCKS.every((type) => context.visitsTo(type).length === 0)) return
  // Most prose has data below it in its section.
  const runs = runsOf(context).filter(({ owner, texts, isAboveComment }, index, all) => {
    const mayBeEmpty =
      owner?.kind === 'heading'
        ? (all[index + 1]?.owner?.kind ?? 'heading') === 'heading'
        : !owner || owner.value?.value === ''
    return texts.length > 0 && !isAboveComment && mayBeEmpty
  })
  if (runs.length === 0) return
  const entries = context.containers.flatMap((container) => container.entries ?? [])
  const emptySections = new Set(entries.filter(({ node }) => node.entries?.length === 0).map(({ key }) => key))
  for (const run of runs) {
    const under = emptyOwner(context, run, emptySections)
    if (under) report(context, run, under)
  }
}

function runsOf({ spanIndex, format }: RuleContext): Run[] {
  let run: Run = { owner: undefined, texts: [], isAboveComment: false }
  const runs = [run]
  for (const visit of spanIndex.blocks) {
    const { block, isNested, spans } = visit
    // At the top of the file, a fenced block has no key to be the value of.
    if (block.type === 'indented' || (block.type === 'code' && !run.owner))
      run.texts.push({ ...extentOf(block), record: visit })
    for (const classified of spans) {
      if (classified.kind === 'prose') {
        if (isNested || format.paragraphs === 'pairs') run.texts.push(classified)
      } else if (classified.kind === 'note') run.isAboveComment ||= block.type === 'item' && run.owner?.kind !== 'pair'
      else if (classified.kind !== 'title') {
        run = { owner: classified, texts: [], isAboveComment: false }
        runs.push(run)
      }
    }
  }
  return runs
}

function emptyOwner(
  context: RuleContext,
  { owner, texts }: Run,
  emptySections: Set<Key>,
): 'file' | 'section' | 'key' | undefined {
  if (!owner) return context.root.entries?.length === 0 ? 'file' : undefined
  if (owner.kind === 'heading') return owner.key && emptySections.has(owner.key) ? 'section' : undefined
  // Prose after a list is not under its last item.
  const block = owner.record?.block
  const isUnder = block?.type !== 'item' || (texts[0]?.start ?? 0) < extentOf(block).end
  const isBlank = owner.value?.value === '' && owner.value.segments?.every(({ kind }) => kind === 'text')
  return owner.kind === 'pair' && isBlank && isUnder ? 'key' : undefined
}

function report(context: RuleContext, { owner, texts }: Run, under: 'file' | 'section' | 'key'): void {
  const [first] = texts
  if (!first || context.isReported(first)) return
  const finding = context.reporter.report('dropped-text', first, under)
  const all = { start: first.start, end: texts.at(-1)?.end ?? first.end }
  const paragraph = texts.filter(({ record: visit }) => visit === first.record)
  const type = first.record?.block.type
  if (under === 'key' && owner) finding.offer('move the text up to its key', context.join([owner, ...paragraph]))
  if (type === 'indented') finding.offer('make it the value with a fenced block', context.fenceIndented(first))
  if (type !== 'paragraph') return
  finding
    .offer('make it the value with a fenced block', under !== 'file' && context.fence(all))
    .offer('make it a comment', context.quote(texts))
}

function checkFrontMatter(context: RuleContext): void {
  const end = frontMatterEnd(context.text)
  if (end === 0) return
  const opening = context.lineSpan(0)
  const closing = context.lineSpan(end - 1)
  const inside = trimSpan(context.text, opening.end, closing.start)
  if (inside.start === inside.end) return
  const lines = context.text.slice(opening.end, Math.min(closing.start, LONGEST_PLAIN)).split('\n')
  // A page may open with a rule, and is then no YAML at all.
  const isMarkdown =
    lines.some((line, index) => /^#{1,6} /.test(line) && lines[index + 1] === '') &&
    !lines.some((line) => /: +['"[{|>]/.test(line))
  const isSame = isMarkdown || (closing.start < LONGEST_PLAIN && lines.every((line) => PLAIN_PAIR.test(line)))
  const finding = context.reporter
    .report('dropped-text', opening, isSame ? 'front matter' : 'yaml')
    .offer('remove the --- lines', isSame && [context.removeLines(opening), replace(closing, '')])
    .offer('make it an HTML comment', [replace(opening, '<!--'), replace(closing, '-->')])
  finding.keepsHint = !isSame
}
