import { lineStart } from '../../base/source/span.ts'
import { lookUp } from '../../read/model/look-up.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import type { ResolvedConfig } from '../../resolve/resolved-config.ts'
import { lineEndOf } from './apply-fix.ts'
import type { EditPath } from './change-data.ts'

const HEADING_MARK = /^#{1,6} +$/
const ENDS_LINE = /[\r\n]$/

/** Appends to a document's source the headings that the merged `config` has on a path, and the document lacks. */
export function withBaseSections(source: string, document: SourceFile, config: ResolvedConfig, path: EditPath): string {
  const lineEnd = lineEndOf(source)
  const blocks: string[] = []
  let own: ValueNode | undefined = document.root
  let model = config.mergedRoot
  for (const step of path) {
    const entry = lookUp(model, [step])
    if (!entry?.key) break
    const { start, end, file: base = config.main } = entry.key
    const { text } = base.reporter.lines
    const mark = text.slice(lineStart(text, start), start)
    if (!HEADING_MARK.test(mark) || !(entry.node.entries || entry.node.elements)) break
    own = own && lookUp(own, [step])?.node
    model = entry.node
    if (!own) blocks.push(mark + text.slice(start, end) + lineEnd)
  }
  if (blocks.length === 0) return source
  const gap = source.trim() === '' ? '' : lineEnd.repeat(ENDS_LINE.test(source) ? 1 : 2)
  return source + gap + blocks.join(lineEnd)
}
