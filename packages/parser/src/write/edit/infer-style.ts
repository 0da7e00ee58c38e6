import { codeSpan } from '../../base/source/code-span.ts'
import type { Item } from '../../markdown/syntax/tree.ts'
import { camelCase } from '../../read/inline/camel-case.ts'
import { joinSegments } from '../../read/inline/text.ts'
import type { Layout, LocatedValue } from '../../read/model/layout.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import { isCheckbox, type Key } from '../../read/model/value-node.ts'
import { defaultStyle, type Style } from '../markdown/style.ts'
import { inferKeySpeller } from './key-spelling.ts'
import { startsLine } from './lines.ts'

const BOLD_MARKER = /^(?:\*\*|__)/
const BULLET = /^[-+*]$/
const MAX_INDENT = 4

/** Infers the style of new text from the file and from the values next to the change, of which the last is the nearest. */
export function inferStyle(layout: Layout, neighbors: readonly LocatedValue[]): Style {
  const { text } = layout
  const { format, directives } = layout.file
  const items = layout.blocks.map((record) => record.block).filter((block) => block.type === 'item')
  const nearestPair = neighbors.map(({ key }) => layout.spanOf(key)).findLast((span) => span?.pair)
  const nearestBoolean = neighbors.findLast(({ node }) => isCheckbox(node) || typeof node.value === 'boolean')

  const style = defaultStyle(format.values)
  style.hasVariables = directives.variables === true
  if (format.settings) style.settings = { edition: format.edition }
  style.bullet = inferBullet(text, neighbors, items) ?? style.bullet
  style.indent = inferIndent(text, items) ?? style.indent
  style.isCompact = neighbors.some(isCompactMap)
  if (format.keys === 'camel') style.writeKey = camelKeyWriter(layout, neighbors, style.writeKey)
  if (nearestPair?.pair) {
    style.writeLabel = labelWriter(text, nearestPair, nearestPair.pair.colon)
    style.usesCheckboxes = false
  }
  if (nearestBoolean) style.usesCheckboxes = isCheckbox(nearestBoolean.node)
  return style
}

function inferBullet(text: string, neighbors: readonly LocatedValue[], allItems: readonly Item[]): string | undefined {
  const nearbyItems: Item[] = []
  for (const { placement } of neighbors.toReversed()) {
    if (placement.kind === 'item') nearbyItems.push(placement.item)
  }
  const markers = [...nearbyItems, ...allItems].map((item) => text.slice(item.start, item.end))
  return markers.find((marker) => BULLET.test(marker))
}

/** Measures how far the file indents a nested item from its parent's bullet. */
function inferIndent(text: string, items: readonly Item[]): number | undefined {
  for (const item of items) {
    const hasBullet = item.end - item.start === 1
    const nested = item.blocks.find((block) => block.type === 'item')
    if (hasBullet && nested && startsLine(text, nested.start)) return Math.min(nested.column - item.column, MAX_INDENT)
  }
  return undefined
}

/** Checks for a list element that is a map whose first pair is on the item's own line. */
function isCompactMap({ key, node, placement }: LocatedValue): boolean {
  if (key || node.kind !== 'map') return false
  return placement.kind === 'item' && placement.classified !== undefined
}

/** Under `keys=camel`, a key is spelled like its neighbors as long as it still reads back as the same name. */
function camelKeyWriter(
  layout: Layout,
  neighbors: readonly LocatedValue[],
  writeKey: Style['writeKey'],
): Style['writeKey'] {
  const allSpans = layout.blocks.flatMap((record) => record.spans)
  const spell = inferKeySpeller(keyTexts(neighbors), keyTexts(allSpans))
  return (name, position) => {
    const spelled = spell(name)
    if (camelCase(spelled) === name) return writeKey(spelled, position)
    if (camelCase(name) === name) return writeKey(name, position)
    return codeSpan(name)
  }
}

function keyTexts(owners: readonly { key?: Key | undefined }[]): string[] {
  const texts: string[] = []
  for (const { key } of owners) {
    if (key?.segments) texts.push(joinSegments(key.segments))
  }
  return texts
}

/** Copies the colon and the bold markers of an existing pair, as in `key: `, `**key**: ` or `**key:** `. */
function labelWriter(text: string, example: ClassifiedSpan, colonOffset: number): Style['writeLabel'] {
  const colon = text.charAt(colonOffset)
  const space = colon === ':' ? ' ' : ''
  const bold = BOLD_MARKER.exec(text.slice(example.start, example.end))?.[0] ?? ''
  const isColonBold = text.startsWith(bold, colonOffset + 1)
  const suffix = isColonBold ? colon + bold : bold + colon
  return (key) => bold + key + suffix + space
}
