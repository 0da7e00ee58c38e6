import { replace } from '../../base/source/edits.ts'
import { appearanceOf, hasUnseen, isAscii, isOddSpace, nameCharacter, strayMarks } from '../../base/source/invisible.ts'
import { trimSpan } from '../../base/source/span.ts'
import { hasSegment, type InlineSegment } from '../../read/model/inline-segment.ts'
import type { Key } from '../../read/model/value-node.ts'
import type { RuleContext } from '../rule-context.ts'

const LINE_START = /\s*(?:(?:[-+*]|#{1,6}|\d{1,9}[.)])\s+)?/y
const ABOUT_LINE_STARTS = new Set(['bad-indent', 'indented-pair', 'not-markup', 'wrapped-value', 'missing-blank-line'])
const NO_BREAK_SPACES = /(?<=\w)[\u00a0\u202f](?=\w)/g

/** Where a line's indent or marker is at fault, names a character there that only looks like a space. */
export function explainOddSpaces(context: RuleContext): void {
  for (const finding of context.reporter.findings) {
    if (!ABOUT_LINE_STARTS.has(finding.code)) continue
    const line = context.lineSpan(finding.span.start)
    LINE_START.lastIndex = line.start
    const start = LINE_START.exec(context.text)?.[0].slice(0, line.end - line.start) ?? ''
    const odd = [...start].find(isOddSpace)
    if (!odd) continue
    finding.remark = `; the line has ${nameCharacter(odd)}, which is no space to Markdown`
    const spaces = start.replace(/[^\t -~]/g, (space) => (space === '\u3000' ? '  ' : ' '))
    const others = finding.fixes.splice(0)
    finding.offer('type plain spaces instead', replace({ start: line.start, end: line.start + start.length }, spaces))
    finding.fixes.push(...others)
  }
}

/** A character that takes no room in a key or a plain value, and two keys that look the same. */
export function checkInvisible(context: RuleContext): void {
  if (isAscii(context.text)) return
  for (const { key, value } of hasUnseen(context.text) ? context.spanIndex.spans : []) {
    if (key?.segments) checkSegments(context, key.segments, 'key')
    if (value?.segments) checkSegments(context, value.segments, 'value')
  }
  for (const { entries = [] } of context.containers) {
    if (entries.some(({ key }) => !isAscii(key.name)))
      checkTwins(
        context,
        entries.map(({ key }) => key),
      )
  }
}

function checkSegments(context: RuleContext, segments: readonly InlineSegment[], place: 'key' | 'value'): void {
  const offsets = segments.flatMap((next) => {
    if ((next.kind !== 'text' && next.kind !== 'code') || !hasUnseen(context.typed(next))) return []
    // Trimming has taken what stands at the ends of plain text.
    const span = next.kind === 'text' ? trimSpan(context.text, next.start, next.end) : next
    const typed = context.typed(span)
    const marks = strayMarks(typed)
    // Running text has its soft hyphens and no-break spaces on purpose.
    const found =
      place === 'key'
        ? [...marks, ...Array.from(typed.matchAll(NO_BREAK_SPACES), ({ index }) => index)]
        : marks.filter((at) => typed[at] !== '\u00ad')
    return found.map((at) => span.start + at)
  })
  const spans = offsets.sort((a, b) => a - b).map((start) => ({ start, end: start + 1 }))
  const [first] = spans
  if (!first) return
  context.reporter
    .report('invisible-character', first, { name: nameCharacter(context.typed(first)), place })
    .offer(
      'remove it',
      spans.map((span) => replace(span, isOddSpace(context.typed(span)) ? ' ' : '')),
    )
    .offer(
      'write it as a character reference',
      !hasSegment(segments, 'code') && spans.map((span) => replace(span, `&#${context.text.charCodeAt(span.start)};`)),
    )
}

function checkTwins(context: RuleContext, keys: Key[]): void {
  const seen = new Map<string, Key>()
  for (const key of keys) {
    // Such a key is spelt with care.
    if (hasSegment(key.segments ?? [], 'reference') || hasSegment(key.segments ?? [], 'code')) continue
    const appearance = appearanceOf(key.name)
    const twin = seen.get(appearance)
    if (!twin) seen.set(appearance, key)
    else if (!context.isReported(key) && !context.isReported(twin)) {
      const [own, other] = [new Set(key.name), new Set(twin.name)]
      const odd = [...own].find((character) => !other.has(character) && !isAscii(character))
      const lacking = [...other].find((character) => !own.has(character)) ?? ' '
      const difference = odd ? nameCharacter(odd) : `no ${nameCharacter(lacking)}`
      context.reporter
        .report('lookalike-key', key, difference, { start: twin.start, end: twin.end, message: 'the other key' })
        .offer('remove one', context.removeLines(key))
        .offer('remove the first one instead', context.removeLines(twin))
    }
  }
}
