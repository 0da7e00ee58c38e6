import { type Edit, insert, replace } from '../../base/source/edits.ts'
import { lineEnd, lineStart, skipIndent } from '../../base/source/span.ts'
import { SPACED_ASSIGNMENT } from '../../read/inline/lookalikes.ts'
import { hasSegment } from '../../read/model/inline-segment.ts'
import { type ClassifiedSpan, ROLES } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'
import { countWords, isPhrase } from '../words.ts'

const ASSIGNMENT = /^(export +)?([^\s=:`*<>[\]()|!]+)( *)=(?![=>]) *(.*)$/
const QUOTED = /^(["'])([^"'\n]*)\1$/
const STARTS_WITH_WORD = /^[\w*]/
const INI_SECTION = /^\[([\w.-]+)\]$/
const OTHER_BULLET = /^(?:[・･∙‧◆◇■□▶►▸➤＊－]\s*|[–—] )/
const OTHER_COMMENT = /^(?:\/\/|;) */
const BULLET = /^[-+*] +(?:\[[ xX]\] +)?/
const PLAIN_PAIR = /^([^\s:：=]+)(?:: +|：|=)(\S.*)$/
const CAPITALISED = /^[A-Z][a-z]/

/** Whole lines that are written as another format would have them. */
export function checkForeignLines(context: RuleContext): void {
  let above: ClassifiedSpan | undefined
  for (const { block, spans } of context.spanIndex.blocks) {
    if (block.type === 'heading' && spans[0]?.key) checkHash(context, spans[0], block.level, above)
    if (block.type === 'paragraph' && context.format.paragraphs === 'pairs') checkParagraph(context, spans)
    if (block.type === 'item' && spans[0]?.kind === 'element') checkElement(context, spans[0])
    above = spans.at(-1) ?? above
  }
}

/**
 *     PORT=3000
 *     [server]
 *     ・名前：太郎
 *     // port: 80
 */
function checkParagraph(context: RuleContext, spans: ClassifiedSpan[]): void {
  const lines = spans.filter(({ kind: form }) => form === 'prose' || form === 'pair')
  const assignments = lines.flatMap((line) => (context.typed(line).includes('=') && asPair(context, line)) || [])
  const [first] = assignments
  // One diagnostic for a whole pasted file, and one fix.
  if (first) context.reporter.report('foreign-syntax', first, 'assignment').offer('write a colon instead', assignments)

  for (const line of lines) {
    const typed = context.typed(line)
    if (STARTS_WITH_WORD.test(typed)) continue
    const startOf = (found: string) => ({ start: line.start, end: line.start + found.length })
    const [section, bullet, comment] = [INI_SECTION, OTHER_BULLET, OTHER_COMMENT].map((pattern) => pattern.exec(typed))
    if (section && line.kind === 'prose')
      context.reporter
        .report('foreign-syntax', line, 'ini section')
        .offer('write a heading', replace(line, `## ${section[1]}`))
    else if (bullet && (line.kind === 'pair' || !bullet[0].startsWith('—')))
      context.reporter
        .report('foreign-syntax', startOf(bullet[0]), 'bullet')
        .offer('start it with "- "', replace(startOf(bullet[0]), '- '))
    else if (comment && line.kind === 'pair')
      context.reporter
        .report('foreign-syntax', startOf(comment[0]), 'slashes')
        .offer('strike it out', [replace(startOf(comment[0]), '~~'), insert(line.end, '~~')])
  }
}

//     - port = 80     Without the spaces it is a string that lists of variables often hold.
function checkElement(context: RuleContext, element: ClassifiedSpan): void {
  if (!SPACED_ASSIGNMENT.test(context.typed(element))) return
  context.reporter
    .report('foreign-syntax', element, 'assignment')
    .offer('write a colon instead', asPair(context, element))
    .offer('if it is text, put it in backticks', context.backticks(element))
}

/** The edit that makes a pair of an assignment, if the line is one. */
function asPair(context: RuleContext, line: ClassifiedSpan): Edit | undefined {
  const [, , key, space, value = ''] = ASSIGNMENT.exec(context.typed(line)) ?? []
  const unquoted = QUOTED.exec(value)?.[2]
  const isSentence = unquoted === undefined && countWords(value) > 1 && !isPhrase(value)
  if (!key || countWords(key) > 4 || (isSentence && (space !== '' || key !== key.toUpperCase()))) return undefined
  return replace(line, `${key}: ${unquoted ?? value}`.trimEnd())
}

/**
 *     # - b: 2
 *     # port: 80
 */
function checkHash(
  context: RuleContext,
  heading: ClassifiedSpan,
  level: number,
  above: ClassifiedSpan | undefined,
): void {
  const start = lineStart(context.text, heading.start)
  const touchesData =
    above !== undefined &&
    above.kind !== 'heading' &&
    ROLES[above.kind] === 'data' &&
    lineEnd(context.text, above.end) + 1 === start
  if (level > 1 && !touchesData) return
  const hashes = { start: skipIndent(context.text, start), end: heading.start }
  if (context.text[hashes.start] !== '#' || hasSegment(heading.key?.segments ?? [], 'code')) return
  const typed = context.typed(heading)
  const bullet = BULLET.exec(typed)?.[0] ?? ''
  const [, key, value = ''] = PLAIN_PAIR.exec(typed) ?? []
  const isPair = key !== undefined && (touchesData || (!CAPITALISED.test(key) && countWords(value) <= 1))
  const isRemark = touchesData && countWords(typed) >= 3
  if (!bullet && (level > 1 ? !isPair || CAPITALISED.test(key) : !isPair && !isRemark)) return

  const finding = context.reporter.report('foreign-syntax', { start: hashes.start, end: heading.end }, 'hash')
  const marker = bullet.slice(0, 2)
  if (!bullet && !isPair) finding.offer('make it a comment', [replace(hashes, '> '), insert(heading.end, '\n')])
  else
    finding
      .offer('strike it out', [
        replace({ ...hashes, end: hashes.end + marker.length }, `${marker}~~`),
        insert(heading.end, '~~'),
      ])
      .offer('switch it on', replace(hashes, ''))
  finding.offer('keep the section, with backticks', context.backticks(heading))
}
