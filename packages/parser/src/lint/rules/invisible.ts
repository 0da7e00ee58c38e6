import { replace } from '../../base/source/edits.ts'
import {
  appearanceOf,
  hasInvisible,
  isAscii,
  isOddSpace,
  nameCharacter,
  strayMarks,
} from '../../base/source/invisible.ts'
import { trimSpan } from '../../base/source/span.ts'
import { hasSegment, type InlineSegment } from '../../read/model/inline-segment.ts'
import type { Key } from '../../read/model/value-node.ts'
import type { RuleContext } from '../rule-context.ts'

/** The indent of a line, with its bullet, number or hashes and the space after them. */
const LINE_START = /\s*(?:(?:[-+*]|#{1,6}|\d{1,9}[.)])\s+)?/y
const LINE_START_CODES = new Set(['bad-indent', 'indented-pair', 'not-markup', 'wrapped-value', 'missing-blank-line'])
/** A no-break space between two words. */
const NO_BREAK_SPACES = /(?<=\w)[\u00a0\u202f](?=\w)/g

/** Adds a remark and a fix to findings about a line's indent or marker, if a character there only looks like a space. */
export function explainOddSpaces(context: RuleContext): void {
  for (const finding of context.reporter.findings) {
    if (!LINE_START_CODES.has(finding.code)) continue
    const line = context.lineSpan(finding.span.start)
    LINE_START.lastIndex = line.start
    const prefix = LINE_START.exec(context.text)?.[0].slice(0, line.end - line.start) ?? ''
    const odd = [...prefix].find(isOddSpace)
    if (!odd) continue
    finding.remark = `; the line has ${nameCharacter(odd)}, which Markdown does not treat as a space`
    const spaces = prefix.replace(/[^\t -~]/g, (space) => (space === '\u3000' ? '  ' : ' '))
    // The new fix is the most likely one, so it goes first.
    const others = finding.fixes.splice(0)
    finding.offer('type plain spaces instead', replace({ start: line.start, end: line.start + prefix.length }, spaces))
    finding.fixes.push(...others)
  }
}

/** Reports zero-width characters in keys and plain values, and keys that look the same as another key. */
export function checkInvisible(context: RuleContext): void {
  if (isAscii(context.text)) return
  if (hasInvisible(context.text)) {
    for (const { key, value } of context.spanIndex.spans) {
      if (key?.segments) checkSegments(context, key.segments, 'key')
      if (value?.segments) checkSegments(context, value.segments, 'value')
    }
  }
  for (const container of context.containers) {
    if (container.kind !== 'map') continue
    const keys = container.entries.map((entry) => entry.key)
    if (keys.some((key) => !isAscii(key.name))) checkLookalikeKeys(context, keys)
  }
}

function checkSegments(context: RuleContext, segments: readonly InlineSegment[], place: 'key' | 'value'): void {
  const offsets = segments.flatMap((segment) => findInvisible(context, segment, place)).sort((a, b) => a - b)
  const spans = offsets.map((start) => ({ start, end: start + 1 }))
  const [first] = spans
  if (!first) return

  const name = nameCharacter(context.textOf(first))
  const finding = context.reporter.report('invisible-character', first, { name, place })
  const removals = spans.map((span) => replace(span, isOddSpace(context.textOf(span)) ? ' ' : ''))
  finding.offer('remove it', removals)
  if (hasSegment(segments, 'code')) return
  const references = spans.map((span) => replace(span, `&#${context.text.charCodeAt(span.start)};`))
  finding.offer('write it as a character reference', references)
}

/** Returns the offsets of the invisible characters in a segment that are probably unintended. */
function findInvisible(context: RuleContext, segment: InlineSegment, place: 'key' | 'value'): number[] {
  if (segment.kind !== 'text' && segment.kind !== 'code') return []
  if (!hasInvisible(context.textOf(segment))) return []
  // White space at the ends of plain text is trimmed, so it does not reach the data.
  const span = segment.kind === 'text' ? trimSpan(context.text, segment.start, segment.end) : segment
  const text = context.textOf(span)
  let indexes = strayMarks(text)
  if (place === 'key') {
    for (const match of text.matchAll(NO_BREAK_SPACES)) indexes.push(match.index)
  } else {
    // Running text uses soft hyphens and no-break spaces on purpose.
    indexes = indexes.filter((index) => text[index] !== '\u00ad')
  }
  return indexes.map((index) => span.start + index)
}

function checkLookalikeKeys(context: RuleContext, keys: Key[]): void {
  const byAppearance = new Map<string, Key>()
  for (const key of keys) {
    // A character reference or backticks show that the key was written with care.
    if (key.segments?.some(({ kind }) => kind === 'reference' || kind === 'code')) continue
    const appearance = appearanceOf(key.name)
    const other = byAppearance.get(appearance)
    if (!other) {
      byAppearance.set(appearance, key)
      continue
    }
    if (context.isReported(key) || context.isReported(other)) continue
    const related = { start: other.start, end: other.end, message: 'the other key' }
    context.reporter
      .report('lookalike-key', key, describeDifference(key.name, other.name), related)
      .offer('remove one', context.removeLines(key))
      .offer('remove the first one instead', context.removeLines(other))
  }
}

/** Names a character that only one of the two names has. */
function describeDifference(name: string, otherName: string): string {
  const characters = new Set(name)
  const otherCharacters = new Set(otherName)
  const extra = [...characters].find((character) => !otherCharacters.has(character) && !isAscii(character))
  if (extra) return nameCharacter(extra)
  const missing = [...otherCharacters].find((character) => !characters.has(character))
  return `no ${nameCharacter(missing ?? ' ')}`
}
