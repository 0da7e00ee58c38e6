import { CARRIAGE_RETURN, LINE_FEED, NO_BREAK_SPACE, SPACE, TAB } from './character-codes.ts'

/** A range of the decoded text, as UTF-16 offsets. `end` is exclusive. */
export interface Span {
  start: number
  end: number
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end
}

/** Returns the offset at which the line that holds `offset` starts. */
export function lineStart(text: string, offset: number): number {
  let start = offset
  while (start > 0 && text.charCodeAt(start - 1) !== LINE_FEED) start--
  return start
}

/** Returns the offset of the line end at or after `offset`, or the text's length. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset)
  return end < 0 ? text.length : end
}

/** Returns the first offset at or after `offset` that is not a space or a tab. */
export function skipIndent(text: string, offset: number): number {
  let at = offset
  let code = text.charCodeAt(at)
  while (code === SPACE || code === TAB) {
    at++
    code = text.charCodeAt(at)
  }
  return at
}

/** Returns the 0-based column of `to`, given that `from` is at `column`. Tabs stop at multiples of 4. */
export function columnAt(text: string, from: number, to: number, column = 0): number {
  let result = column
  for (let at = from; at < to; at++) {
    if (text.charCodeAt(at) === TAB) result += 4 - (result % 4)
    else result++
  }
  return result
}

/** Returns whether the UTF-16 unit is Unicode white space, as `String#trim` sees it. */
export function isWhitespace(code: number): boolean {
  if (code < NO_BREAK_SPACE) return code === SPACE || (code >= TAB && code <= CARRIAGE_RETURN)
  return /\s/.test(String.fromCharCode(code))
}

export function trimSpan(text: string, from: number, to: number): Span {
  let start = from
  let end = to
  while (start < end && isWhitespace(text.charCodeAt(start))) start++
  while (start < end && isWhitespace(text.charCodeAt(end - 1))) end--
  return { start, end }
}
