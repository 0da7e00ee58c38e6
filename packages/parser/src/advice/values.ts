import type { Origin } from '../model/origin.ts'
import { isWhitespace } from '../source/span.ts'
import type { Page } from './page.ts'

const PADDED_LINE = /\S[ \t]+(?=\n|$)/g

/**
 *     timeout: 30 # seconds
 *     prefix: _internal_
 */
export function checkValues(page: Page): void {
  const { roles, reporter } = page
  for (const { form, value } of roles.passages) {
    if (!value) continue
    if (form === 'code') checkPadding(page, value)
    for (const { kind, text, start } of value.pieces ?? []) {
      const hash = kind === 'text' ? text.indexOf(' # ') : -1
      if (hash >= 0) reporter.report('hash-comment', { start: start + hash + 1, end: value.end })
    }
    const isEmpty = form === 'pair' && value.value === ''
    const comment = isEmpty && value.pieces?.find(({ kind }) => kind === 'italic' || kind === 'struck')
    if (comment) reporter.report('comment-only-value', comment)
  }
}

/** A fenced value is exact. But if the fence's own line ends in spaces too, a tool has probably padded every line. */
function checkPadding({ text, reporter }: Page, { end, value }: Origin): void {
  if (!isWhitespace(text.charCodeAt(end - 1)) || String(value).search(PADDED_LINE) < 0) return
  const padded = new RegExp(PADDED_LINE)
  padded.lastIndex = end
  const found = padded.exec(text)
  if (found) reporter.report('trailing-space', { start: found.index + 1, end: padded.lastIndex })
}
