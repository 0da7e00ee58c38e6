import { type Edit, insert, replace } from '../../base/source/edits.ts'
import { lineEnd, lineStart, type Span, skipIndent } from '../../base/source/span.ts'
import { SPACED_ASSIGNMENT } from '../../read/inline/lookalikes.ts'
import { hasSegment } from '../../read/model/inline-segment.ts'
import { type ClassifiedSpan, ROLES } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'
import { countWords, isPhrase } from '../words.ts'

/** Matches `PORT=3000` or `export PORT = 3000`, and captures the key, the space after it and the value. */
const ASSIGNMENT = /^(?:export +)?([^\s=:`*<>[\]()|!]+)( *)=(?![=>]) *(.*)$/
const QUOTED = /^(["'])([^"'\n]*)\1$/
const STARTS_WITH_WORD = /^[\w*]/
const INI_SECTION = /^\[([\w.-]+)\]$/
/** A bullet that Markdown does not know, such as `・` or `■`. */
const OTHER_BULLET = /^(?:[・･∙‧◆◇■□▶►▸➤＊－]\s*|[–—] )/
/** The start of a comment in JavaScript or INI. */
const OTHER_COMMENT = /^(?:\/\/|;) */
/** A bullet with an optional checkbox, such as `- [x] `. */
const BULLET = /^[-+*] +(?:\[[ xX]\] +)?/
/** Matches `port: 80` or `port=80`, and captures the key and the value. */
const PLAIN_PAIR = /^([^\s:：=]+)(?:: +|：|=)(\S.*)$/
const CAPITALISED = /^[A-Z][a-z]/

/** Reports lines that are written in the syntax of another format. */
export function checkForeignLines(context: RuleContext): void {
  let above: ClassifiedSpan | undefined
  for (const { block, spans } of context.spanIndex.blocks) {
    const [first] = spans
    if (block.type === 'heading' && first?.key) checkHashComment(context, first, block.level, above)
    if (block.type === 'paragraph' && context.format.paragraphs === 'pairs') checkParagraph(context, spans)
    if (block.type === 'item' && first?.kind === 'element') checkElement(context, first)
    above = spans.at(-1) ?? above
  }
}

function checkParagraph(context: RuleContext, spans: ClassifiedSpan[]): void {
  const lines = spans.filter(({ kind }) => kind === 'prose' || kind === 'pair')
  checkAssignments(context, lines)
  for (const line of lines) checkLineStart(context, line)
}

/** Reports lines such as `PORT=3000`. A whole pasted file gets one diagnostic and one fix. */
function checkAssignments(context: RuleContext, lines: ClassifiedSpan[]): void {
  const edits = lines.map((line) => assignmentToPair(context, line)).filter((edit) => edit !== undefined)
  const [first] = edits
  if (first) context.reporter.report('foreign-syntax', first, 'assignment').offer('write a colon instead', edits)
}

/** Reports lines such as `[server]`, `・名前：太郎` and `// port: 80`. */
function checkLineStart(context: RuleContext, line: ClassifiedSpan): void {
  const { reporter } = context
  const text = context.textOf(line)
  if (STARTS_WITH_WORD.test(text)) return

  const section = INI_SECTION.exec(text)
  if (section && line.kind === 'prose') {
    reporter.report('foreign-syntax', line, 'ini section').offer('write a heading', replace(line, `## ${section[1]}`))
    return
  }
  const bullet = OTHER_BULLET.exec(text)?.[0]
  if (bullet && (line.kind === 'pair' || !bullet.startsWith('—'))) {
    const marker = { start: line.start, end: line.start + bullet.length }
    reporter.report('foreign-syntax', marker, 'bullet').offer('start it with "- "', replace(marker, '- '))
    return
  }
  const comment = OTHER_COMMENT.exec(text)?.[0]
  if (comment && line.kind === 'pair') {
    const marker = { start: line.start, end: line.start + comment.length }
    reporter
      .report('foreign-syntax', marker, 'slashes')
      .offer('strike it out', [replace(marker, '~~'), insert(line.end, '~~')])
  }
}

/** Reports `- port = 80`. Without the spaces it is accepted, because lists of variables often hold such strings. */
function checkElement(context: RuleContext, element: ClassifiedSpan): void {
  if (!SPACED_ASSIGNMENT.test(context.textOf(element))) return
  context.reporter
    .report('foreign-syntax', element, 'assignment')
    .offer('write a colon instead', assignmentToPair(context, element))
    .offer('if it is text, put it in backticks', context.backticks(element))
}

/** Returns the edit that turns an assignment into a pair, or `undefined` if the line is not an assignment. */
function assignmentToPair(context: RuleContext, line: ClassifiedSpan): Edit | undefined {
  const text = context.textOf(line)
  if (!text.includes('=')) return undefined
  const [, key, space, value = ''] = ASSIGNMENT.exec(text) ?? []
  if (!key || countWords(key) > 4) return undefined

  const unquoted = QUOTED.exec(value)?.[2]
  const isSentence = unquoted === undefined && countWords(value) > 1 && !isPhrase(value)
  const isEnvStyle = space === '' && key === key.toUpperCase()
  if (isSentence && !isEnvStyle) return undefined
  return replace(line, `${key}: ${unquoted ?? value}`.trimEnd())
}

/** Reports a heading that was probably meant as a comment, such as `# - b: 2` or `# port: 80`. */
function checkHashComment(
  context: RuleContext,
  heading: ClassifiedSpan,
  level: number,
  above: ClassifiedSpan | undefined,
): void {
  const start = lineStart(context.text, heading.start)
  const followsData = isDataDirectlyAbove(context, above, start)
  if (level > 1 && !followsData) return
  const hashes = { start: skipIndent(context.text, start), end: heading.start }
  if (context.text[hashes.start] !== '#') return
  if (hasSegment(heading.key?.segments ?? [], 'code')) return

  const text = context.textOf(heading)
  const bullet = BULLET.exec(text)?.[0]
  const isData = bullet !== undefined || looksLikePair(text, level, followsData)
  const isRemark = level === 1 && followsData && countWords(text) >= 3
  if (!isData && !isRemark) return

  const finding = context.reporter.report('foreign-syntax', { start: hashes.start, end: heading.end }, 'hash')
  if (isData) {
    finding.offer('strike it out', strikeOut(hashes, heading, bullet))
    finding.offer('uncomment it', replace(hashes, ''))
  } else {
    finding.offer('make it a comment', [replace(hashes, '> '), insert(heading.end, '\n')])
  }
  finding.offer('keep the section, with backticks', context.backticks(heading))
}

function isDataDirectlyAbove(context: RuleContext, above: ClassifiedSpan | undefined, start: number): boolean {
  if (!above || above.kind === 'heading') return false
  return ROLES[above.kind] === 'data' && lineEnd(context.text, above.end) + 1 === start
}

/** Returns whether a heading's text is more likely a pair than a title with a colon. */
function looksLikePair(text: string, level: number, followsData: boolean): boolean {
  const [, key, value = ''] = PLAIN_PAIR.exec(text) ?? []
  if (key === undefined) return false
  if (CAPITALISED.test(key)) return followsData && level === 1
  return followsData || countWords(value) <= 1
}

/** Replaces the hashes with strikethrough. A bullet stays in front of it. */
function strikeOut(hashes: Span, heading: Span, bullet = ''): Edit[] {
  const marker = bullet.slice(0, 2)
  const prefix = { start: hashes.start, end: hashes.end + marker.length }
  return [replace(prefix, `${marker}~~`), insert(heading.end, '~~')]
}
