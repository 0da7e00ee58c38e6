import { type Span, skipIndent } from '../../base/source/span.ts'
import { emptyNotes, type Notes } from '../markdown/notes.ts'
import type { ForeignSource, Steps, ValueLocation } from './source.ts'
import { splitLead } from './titles.ts'

const LINE_MARKER = /^(?:#+|\/\/+) ?/
const BLOCK_MARKERS = /^\/\*+ ?|\s*\*+\/$/g
const BLOCK_MARGIN = /^\s*\*(?: |$)/
/** A line of signs alone is a rule, and such signs round a title are decoration. */
const DECORATION = /^[-=#*~_+/ ]*$|^[-=#*]{3,} *| *[-=#*]{3,}$|^-- /g
const CONTROLS = /[\p{Cc}\u2028\u2029]/gu
const ITEM_MARKS = /[\t -]*/y

/** A run of comments with no blank line between them. */
interface Block extends Span {
  lines: string[]
}

/** Gives each comment to the value that it is about, by where it stands. One rule serves every language. */
export function notesOf(source: ForeignSource): Notes {
  const { text, lines } = source
  const root = emptyNotes()
  const at = (path: Steps): Notes =>
    path.reduce((notes: Notes, step) => {
      const inner = notes.inner.get(step) ?? emptyNotes()
      notes.inner.set(step, inner)
      return inner
    }, root)
  for (const { path, text: spelling } of source.spellings) at(path).spelling = spelling

  const lineOf = (offset: number): number => lines.position(offset).line
  const lineStartOf = (offset: number): number => offset - lines.position(offset).column + 1
  const indentOf = (offset: number): number => skipIndent(text, lineStartOf(offset)) - lineStartOf(offset)
  const spots = source.locations.toSorted((a, b) => a.start - b.start || a.path.length - b.path.length)
  const ends = new Map(spots.toSorted((a, b) => b.path.length - a.path.length).map((spot) => [lineOf(spot.end), spot]))
  const isBlank = (line: number): boolean =>
    text.slice(lines.starts[line - 1] ?? 0, line > 0 ? lines.endOf(line) : 0).trim() === ''
  const hasCompany = (index: number): boolean => {
    const [spot, other] = [spots[index], spots[index + 1]]
    const isOff = (offset: number): boolean =>
      /^\s*(?:#|\/\/)/.test(text.slice(lines.endOf(lineOf(offset)), lines.endOf(lineOf(offset) + 1)))
    return (
      spot !== undefined &&
      !isBlank(lineOf(spot.end) + 1) &&
      (other?.path.length === spot.path.length || isOff(spot.end))
    )
  }
  /** The last spot before the comment, and those that hold it. */
  const open: ValueLocation[] = []
  let next = 0

  for (const block of blocksOf(source)) {
    let onLine: ValueLocation[] = []
    for (let spot = spots[next]; spot && spot.start < block.start; spot = spots[++next]) {
      while ((open.at(-1)?.path.length ?? -1) >= spot.path.length) open.pop()
      open.push(spot)
      if (lineOf(spot.start) === lineOf(block.start)) onLine.push(spot)
    }
    const following = spots[next]
    const isBeside =
      skipIndent(text, lineStartOf(block.start)) < block.start &&
      (!following || lineOf(following.start) !== lineOf(block.end))
    //     - name: a # is about the name
    onLine = onLine.filter((spot, index) => onLine[index + 1]?.start !== spot.start)
    const beside =
      isBeside && (onLine.find(({ end }) => end <= block.start) ?? onLine.at(-1) ?? ends.get(lineOf(block.start)))
    const notes = beside && at(beside.path)
    if (notes && block.lines.length === 1 && notes.beside === undefined) notes.beside = block.lines[0]?.trim() ?? ''
    else if (notes) add(notes.below, block.lines)
    else {
      //     resources: {}
      //       # limits: a comment that is indented under the key above
      const indent = indentOf(block.start)
      const isDeeper =
        !following ||
        (indent > contentIndent(source, following) && following.path.length <= (open.at(-1)?.path.length ?? 0))
      //     resources: {}
      //     # limits: or one that touches that key, and has a blank line below
      const [first, last] = [lineOf(block.start), lineOf(block.end)]
      const isBelow = !isBlank(first - 1) && isBlank(last + 1) && following !== undefined
      const isInside = (following?.path.length ?? 0) > (open.at(-1)?.path.length ?? 0)
      const key = following?.path.at(-1)
      const around = {
        key: String(key),
        isDetached: isBlank(last + 1),
        hasCompany: hasCompany(next),
        startsGroup: isBlank(first - 1) || isInside,
      }
      // What came before must stay before.
      const mayLead = following && typeof key === 'string' && at(following.path).above.length === 0
      const { lead, rest } = mayLead ? splitLead(block.lines, around) : { lead: [], rest: block.lines }
      const isOwned = isDeeper || (isBelow && !(isInside && lead.length > 0))
      const above = isOwned ? open.findLast((spot) => indentOf(spot.start) < indent + Number(isBelow)) : undefined
      const isHeader = next === 0 && (!following || !isDirectlyAbove(text, block, following))
      if (isHeader) add(root.above, block.lines)
      else if (above || !following) add(at(above?.path ?? []).below, block.lines)
      else {
        const own = at(following.path)
        if (lead.length > 0) own.lead = [...(own.lead ?? []), ...lead]
        if (rest.length > 0) add(own.above, rest)
      }
    }
  }
  return root
}

function add(lines: string[], more: string[]): void {
  if (lines.length > 0) lines.push('')
  for (const line of more) lines.push(line)
}

/** The indent of a spot's line, past the dashes of YAML's items. */
function contentIndent({ text, lines }: ForeignSource, { start }: ValueLocation): number {
  const lineStart = start - lines.position(start).column + 1
  ITEM_MARKS.lastIndex = lineStart
  return Math.min(ITEM_MARKS.exec(text)?.[0].length ?? 0, start - lineStart)
}

/** Whether only a line end, and perhaps an item's dash, lies between. */
function isDirectlyAbove(text: string, block: Block, spot: ValueLocation): boolean {
  return /^[ \t]*\n?[ \t]*(?:- +)*$/.test(text.slice(block.end, spot.start))
}

function blocksOf({ text, comments, lines }: ForeignSource): Block[] {
  const blocks: Block[] = []
  for (const { start, end } of comments) {
    const typed = text.slice(start, end)
    const own = typed.startsWith('/*')
      ? typed
          .replace(BLOCK_MARKERS, '')
          .split('\n')
          .map((line) => (BLOCK_MARGIN.test(line) ? line.replace(BLOCK_MARGIN, '') : line.trim()))
      : [typed.replace(LINE_MARKER, '')]
    const plain = own.map((line) => line.replace(CONTROLS, ' ').trimEnd().replace(DECORATION, ''))
    const last = blocks.at(-1)
    const [here, there] = [lines.position(start), lines.position(last?.start ?? 0)]
    const isOwnLine = (offset: number, column: number): boolean => skipIndent(text, offset - column + 1) === offset
    const goesOn =
      last &&
      lines.position(last.end).line + 1 === here.line &&
      here.column === there.column &&
      isOwnLine(start, here.column)
    if (goesOn) Object.assign(last, { end }).lines.push(...plain)
    else blocks.push({ start, end, lines: plain })
  }
  return blocks.map(tidied).filter((block) => block.lines.length > 0)
}

/** Without the indent that all lines share, and without blank lines at the ends. */
function tidied(block: Block): Block {
  const lines = block.lines.slice(Math.max(0, block.lines.findIndex(Boolean)), block.lines.findLastIndex(Boolean) + 1)
  const indent = lines.reduce(
    (least, line) => (line ? Math.min(least, skipIndent(line, 0)) : least),
    Number.POSITIVE_INFINITY,
  )
  return { ...block, lines: lines.map((line) => line.slice(indent)) }
}
