import { looksTyped } from '../read/inline/lookalikes.ts'
import { isConvertible, joinSegments } from '../read/inline/text.ts'
import { typedValue } from '../read/inline/typed.ts'
import { elementsOf, entriesOf, templateOf, type ValueNode } from '../read/model/value-node.ts'
import type { EditorDocument } from './editor-document.ts'

/**
 * Returns hints for the places where the data differs from what the text suggests.
 * These are keys that get another spelling, and strings that look like another type.
 */
export function inlayHintsOf(editor: EditorDocument): [offset: number, label: string][] {
  const { document: file, merged } = editor
  const hints = new Map<number, string>()
  for (const { key } of file.spanIndex?.spans ?? []) {
    if (key?.segments && joinSegments(key.segments) !== key.name) hints.set(key.end, key.name)
  }

  if (file.format.values !== 'string') {
    // A value in a layer takes the type of the value that it overrides, so the merged value is the one to check.
    addStringHints(hints, merged.isMerged ? merged.mergedRoot : file.root, editor)
  }
  return [...hints].sort(([a], [b]) => a - b)
}

function addStringHints(hints: Map<number, string>, node: ValueNode, editor: EditorDocument): void {
  for (const entry of entriesOf(node)) addStringHints(hints, entry.node, editor)
  for (const element of elementsOf(node)) addStringHints(hints, element, editor)

  const file = node.file ?? editor.merged.main
  if (file === editor.document && isMisleadingString(node)) hints.set(node.end, 'string')
}

function isMisleadingString(node: ValueNode): boolean {
  const { value, segments } = node
  if (typeof value !== 'string' || templateOf(node)) return false
  if (!segments || !isConvertible(segments)) return false
  return looksTyped(value) || typedValue(value, 'json') !== value
}
