import { fenceOf } from './inline.ts'

/** The comments of a converted value. They form a tree with the same shape as the value. */
export interface Notes {
  /** What precedes the value without describing it: the title of a group, or keys that are commented out. */
  lead?: (string | string[])[]
  /** The comment above it, as plain text. Lines keep their indent. */
  above: string[]
  /** The comment at the end of its line. */
  beside?: string
  /** Comments that follow it and are about nothing further down. */
  below: string[]
  /** For a number, this is its text in the source. */
  spelling?: string
  children: Map<string | number, Notes>
}

const MAX_ITALICS_LENGTH = 60
/** Matches text that is not safe in italics, such as `a_b`, `/path` or a URL. */
const NO_ITALICS = /[*_`\\<[\]~&|]|^[/.]| {2}|[^\S ]|www\.|@|:\/\//
/** Matches a line that looks like code, such as `port: 80`, `A=1`, `- item` or `}`. */
const CODE = /^\s|^(?:- +)?["']?[\w./-]+["']?(?::(?: +\S+| +["[{].*)?| *= *\S+),?$|^- \S+$|^[[\]{}],?$/
/** Matches a whole code span, or one character that needs a backslash, such as `*`. */
const CODE_SPAN_OR_MARK = /(?<![`\\])`[^`\\]+`(?!`)|[\\`*<[~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)/gu
/** Matches a start that would open a block, such as `#` or `1.`, and captures the parts of a list number. */
const BLOCK_START = /^(?:[-+#>=|:]|(\d+)([.)])(?= |$))/
/** Matches a line that must not be joined to the previous one, such as `- a`, `@see` or `Note: a`. */
const OWN_LINE = /^(?:[-+*@]|\d+[.)] |[\w-]+: )/
/** Matches a line that is indented or starts with a dash. */
const NESTED_LINE = /^[\s-]/

export function emptyNotes(): Notes {
  return { above: [], below: [], children: new Map() }
}

export function hasComments(notes: Notes | undefined): boolean {
  return notes !== undefined && (hasOwnComments(notes) || hasInnerComments(notes))
}

function hasOwnComments({ lead, above, beside, below }: Notes): boolean {
  return lead !== undefined || above.length > 0 || beside !== undefined || below.length > 0
}

export function hasInnerComments(notes: Notes | undefined): boolean {
  return notes !== undefined && [...notes.children.values()].some(hasComments)
}

/** Writes the comments of a value. A short end-of-line comment becomes italics if allowed, and the rest a quote. */
export function commentsOf(notes: Notes | undefined, takesItalics: boolean): { italics: string; quote: string[] } {
  const { lead = [], above = [], beside, below = [] } = notes ?? {}
  const isShort =
    takesItalics && beside !== undefined && beside.length <= MAX_ITALICS_LENGTH && !NO_ITALICS.test(beside)
  const paragraphs = [...lead.map((part) => [part].flat()), above]
  if (beside !== undefined && !isShort) paragraphs.push([beside])
  paragraphs.push(below)
  // `quoteOf` ignores extra blank lines.
  const quote = quoteOf(paragraphs.flatMap((lines) => [...lines, '']))
  return { italics: isShort ? ` _${beside}_` : '', quote }
}

/** Writes the lead of a value as blocks of prose that belong to no key. */
export function leadOf(lead: Notes['lead'] = []): string[][] {
  return lead.map((part) => (typeof part === 'string' ? [`**${escapeProse(part)}**`] : fenceOf(part.join('\n'))))
}

/** Writes lines of plain text as a quote. Lines that look like code are fenced. */
export function quoteOf(lines: readonly string[]): string[] {
  const blocks = splitIntoRuns(lines).map((run) =>
    run.isCode ? fenceOf(run.lines.join('\n')) : paragraphOf(run.lines),
  )
  const quoted = blocks.flatMap((block) => ['', ...block]).slice(1)
  return quoted.map((line) => `> ${line}`.trimEnd())
}

/** Consecutive lines that are all code or all prose. */
interface Run {
  isCode: boolean
  lines: string[]
}

function splitIntoRuns(lines: readonly string[]): Run[] {
  const runs: Run[] = []
  let current: Run | undefined
  for (const [index, line] of lines.entries()) {
    if (line === '') {
      current = undefined
      continue
    }
    const isCode = CODE.test(line) && !isProseLabel(line, lines[index + 1])
    if (current?.isCode !== isCode) {
      current = { isCode, lines: [] }
      runs.push(current)
    }
    current.lines.push(line)
  }
  return runs
}

/** A line such as `Example:` is prose, unless it or the next line is nested. */
function isProseLabel(line: string, nextLine = ''): boolean {
  return line.endsWith(':') && !NESTED_LINE.test(line) && !NESTED_LINE.test(nextLine)
}

/** Escapes plain text for inline Markdown. Its code spans are kept. */
export function escapeProse(line: string): string {
  return line.replace(CODE_SPAN_OR_MARK, (match) => (match.length > 1 ? match : `\\${match}`))
}

function paragraphOf(lines: string[]): string[] {
  return lines.map((line, index) => {
    const marked = escapeProse(line)
    const text = marked.replace(BLOCK_START, (mark, number, dot) => (number ? `${number}\\${dot}` : `\\${mark}`))
    return OWN_LINE.test(lines[index + 1] ?? '') ? `${text}\\` : text
  })
}
