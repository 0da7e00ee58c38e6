import { lineStart } from '../../base/source/span.ts'
import { lookUp } from '../../read/model/look-up.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { isCollection, type ValueNode } from '../../read/model/value-node.ts'
import type { ResolvedConfig } from '../../resolve/resolved-config.ts'
import { detectLineEnding } from './apply-fix.ts'
import type { EditPath } from './change-data.ts'

/** Matches what comes before the text of a heading, such as `## `. */
const HEADING_MARKER = /^#{1,6} +$/
const TRAILING_LINE_ENDING = /[\r\n]$/

/** Appends the headings that the merged config has along a path and that the file lacks. */
export function withBaseSections(source: string, file: SourceFile, config: ResolvedConfig, path: EditPath): string {
  const headings = missingHeadings(file, config, path)
  if (headings.length === 0) return source

  const lineEnding = detectLineEnding(source)
  const sections = headings.map((heading) => heading + lineEnding).join(lineEnding)
  if (source.trim() === '') return source + sections
  const gap = lineEnding.repeat(TRAILING_LINE_ENDING.test(source) ? 1 : 2)
  return source + gap + sections
}

function missingHeadings(file: SourceFile, config: ResolvedConfig, path: EditPath): string[] {
  const headings: string[] = []
  let ownNode: ValueNode | undefined = file.root
  let mergedNode: ValueNode = config.mergedRoot
  for (const step of path) {
    const entry = lookUp(mergedNode, [step])
    if (!entry?.key) break
    const { key, node } = entry
    const { text } = (key.file ?? config.main).reporter.lines
    const marker = text.slice(lineStart(text, key.start), key.start)
    if (!HEADING_MARKER.test(marker) || !isCollection(node)) break

    mergedNode = node
    if (ownNode) ownNode = lookUp(ownNode, [step])?.node
    if (!ownNode) headings.push(marker + text.slice(key.start, key.end))
  }
  return headings
}
