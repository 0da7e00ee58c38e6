import { fenceOf } from './inline.ts'

/** What a converted value brings beside its data, in the value's own shape. */
export interface Notes {
  /** Before it, and no part of it: the title of the group that it starts, or keys that are commented out. */
  lead?: (string | string[])[]
  /** The comment above it, as plain text. Lines keep their indent. */
  above: string[]
  /** The comment at the end of its line. */
  beside?: string
  /** Comments that follow it and are about nothing further down. */
  below: string[]
  /** Of a number: its text in the source. */
  spelling?: string
  inner: Map<string | number, Notes>
}

const LONGEST_ITALICS = 60
const NO_ITALICS = /[*_`\\<[\]~&|]|^[/.]| {2}|[^\S ]|www\.|@|:\/\//
const CODE = /^\s|^(?:- +)?["']?[\w./-]+["']?(?::(?: +\S+| +["[{].*)?| *= *\S+),?$|^- \S+$|^[[\]{}],?$/
const CODE_SPAN_OR_MARK = /(?<![`\\])`[^`\\]+`(?!`)|[\\`*<[~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)/gu
const BLOCK_START = /^(?:[-+#>=|:]|(\d+)([.)])(?= |$))/
const OWN_LINE = /^(?:[-+*@]|\d+[.)] |[\w-]+: )/

export function emptyNotes(): Notes {
  return { above: [], below: [], inner: new Map() }
}

export function hasComments(notes: Notes | undefined): boolean {
  return notes !== undefined && (hasOwnComments(notes) || hasInnerComments(notes))
}

function hasOwnComments({ lead, above, beside, below }: Notes): boolean {
  return lead !== undefined || above.length > 0 || beside !== undefined || below.length > 0
}

export function hasInnerComments(notes: Notes | undefined): boolean {
  return notes !== undefined && [...notes.inner.values()].some(hasComments)
}

/** A value's comments: italics for the end of its line, if it `takesItalics` and the remark is short, and a quote. */
export function commentsOf(notes: Notes | undefined, takesItalics: boolean): { italics: string; quote: string[] } {
  const { lead = [], above = [], beside, below = [] } = notes ?? {}
  const isShort = takesItalics && beside !== undefined && beside.length <= LONGEST_ITALICS && !NO_ITALICS.test(beside)
  const parts = [
    ...lead.map((part) => [part].flat()),
    above,
    isShort || beside === undefined ? [] : [beside],
    below,
  ].filter((lines) => lines.length > 0)
  return {
    italics: isShort ? ` _${beside}_` : '',
    quote: quoteOf(parts.flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines))),
  }
}

/** The blocks of a value's lead, as prose that no key owns. */
export function leadOf(lead: Notes['lead'] = []): string[][] {
  return lead.map((part) => (typeof part === 'string' ? [`**${escapeProse(part)}**`] : fenceOf(part.join('\n'))))
}

/** A quote that shows the lines as the text that they are. Those that look like code are fenced. */
export function quoteOf(lines: readonly string[]): string[] {
  const runs: { isCode: boolean; lines: string[] }[] = []
  for (const [index, line] of lines.entries()) {
    // A lone "Example:" is prose.
    const isLabel = line.endsWith(':') && !/^[\s-]/.test(line) && !/^[\s-]/.test(lines[index + 1] ?? '')
    const isCode = CODE.test(line) && !isLabel
    const last = lines[index - 1] ? runs.at(-1) : undefined
    if (line && last?.isCode === isCode) last.lines.push(line)
    else if (line) runs.push({ isCode, lines: [line] })
  }
  return runs
    .flatMap((run, index) => [
      ...(index > 0 ? [''] : []),
      ...(run.isCode ? fenceOf(run.lines.join('\n')) : paragraphOf(run.lines)),
    ])
    .map((line) => `> ${line}`.trimEnd())
}

/** Plain text as inline Markdown that shows it. Its code spans stay such. */
export function escapeProse(line: string): string {
  return line.replace(CODE_SPAN_OR_MARK, (found) => (found.length > 1 ? found : `\\${found}`))
}

function paragraphOf(lines: string[]): string[] {
  return lines.map((line, index) => {
    const marked = escapeProse(line)
    const text = marked.replace(BLOCK_START, (mark, number, dot) => (number ? `${number}\\${dot}` : `\\${mark}`))
    return OWN_LINE.test(lines[index + 1] ?? '') ? `${text}\\` : text
  })
}
