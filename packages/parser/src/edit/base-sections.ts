import type { Document } from '../model/document.ts'
import type { Origin } from '../model/origin.ts'
import { lineStart } from '../source/span.ts'
import type { EditPath } from './change.ts'

const HEADING_MARK = /^#{1,6} +$/
const LINE_END = /\r\n?|\n/
const ENDS_LINE = /[\r\n]$/

/** Appends to a document's source the headings that the merged `config` has on a path, and the document lacks. */
export function withBaseSections(source: string, document: Document, config: Document, path: EditPath): string {
  const lineEnd = LINE_END.exec(source)?.[0] ?? '\n'
  const entryOf = (map: Origin | undefined, step: unknown) => map?.entries?.find(({ key }) => key.name === step)
  const blocks: string[] = []
  let own: Origin | undefined = document.root
  let model = config.whole
  for (const step of path) {
    const entry = entryOf(model, step)
    if (!entry) break
    const { start, end, document: base = config } = entry.key
    const { text } = base.reporter.lines
    const mark = text.slice(lineStart(text, start), start)
    if (!HEADING_MARK.test(mark) || !(entry.origin.entries || entry.origin.elements)) break
    own = entryOf(own, step)?.origin
    model = entry.origin
    if (!own) blocks.push(mark + text.slice(start, end) + lineEnd)
  }
  if (blocks.length === 0) return source
  const gap = source.trim() === '' ? '' : lineEnd.repeat(ENDS_LINE.test(source) ? 1 : 2)
  return source + gap + blocks.join(lineEnd)
}
