/** Returns the length of the longest run of backticks in the text. */
export function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0)
}

/** Returns a code span whose content is exactly `text`, which must be one line and not empty. */
export function codeSpan(text: string): string {
  const ticks = '`'.repeat(longestBacktickRun(text) + 1)
  const needsPadding = text.startsWith('`') || text.endsWith('`') || isPadded(text)
  const padding = needsPadding ? ' ' : ''
  return ticks + padding + text + padding + ticks
}

/** Returns the content of a code span that is given with its backticks. */
export function codeSpanContent(span: string): string {
  const ticks = span.search(/[^`]/)
  const content = span.slice(ticks, -ticks)
  return isPadded(content) ? content.slice(1, -1) : content
}

/** Markdown takes one space off each side of such content. */
function isPadded(content: string): boolean {
  return content.startsWith(' ') && content.endsWith(' ') && /[^ ]/.test(content)
}
