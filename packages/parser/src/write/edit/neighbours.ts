import { codeSpan } from '../../base/source/code-span.ts'
import { lineStart, skipIndent } from '../../base/source/span.ts'
import type { Item } from '../../markdown/syntax/tree.ts'
import { camelCase } from '../../read/inline/camel-case.ts'
import { joinSegments } from '../../read/inline/text.ts'
import type { Layout, LocatedValue } from '../../read/model/layout.ts'
import { writeText } from '../markdown/inline.ts'
import { defaultStyle, type Style } from '../markdown/style.ts'

const HUMP = /(?<=[\p{Ll}\p{N}])(?=\p{Lu})/u
const WORD_GAP = /[ _-]/
const BOLD = /^(?:\*\*|__)/
const BULLET = /^[-+*]$/
const WIDEST_INDENT = 4

/** The style of the values near a change. `near` are those beside it, the nearest last. */
export function styleOf(layout: Layout, near: readonly LocatedValue[]): Style {
  const { text, document, blocks: visits } = layout
  const { values, keys } = document.format
  const items = visits.flatMap(({ block }) => (block.type === 'item' ? block : []))
  const ownItems = near.flatMap(({ placement: spot }) => (spot.kind === 'item' ? spot.item : []))
  const markerOf = ({ start, end }: Item): string => text.slice(start, end)
  const names = (nodes: readonly LocatedValue[]): string[] =>
    nodes.flatMap(({ key }) => (key?.segments ? joinSegments(key.segments) : []))
  const allNames = visits.flatMap(({ spans }) =>
    spans.flatMap(({ key }) => (key?.segments ? joinSegments(key.segments) : [])),
  )
  const spelling = keys === 'camel' ? spellingOf(names(near), allNames) : undefined
  const pairs = near.map(({ key }) => layout.spanOf(key)).filter((classified) => classified?.pair)
  const model = pairs.at(-1)
  const booleans = near.filter(({ node }) => node.isCheckbox || typeof node.value === 'boolean')

  const style = defaultStyle(values)
  return {
    ...style,
    hasVariables: document.directives.variables === true,
    bullet: [...ownItems.toReversed(), ...items].map(markerOf).find((marker) => BULLET.test(marker)) ?? style.bullet,
    indent: indentOf(text, items) ?? style.indent,
    spell(name, place) {
      const spelt = spelling?.(name) ?? name
      return spelling && camelCase(spelt) !== name
        ? camelCase(name) === name
          ? style.spell(name, place)
          : codeSpan(name)
        : writeText(spelt, place, values)
    },
    label(key) {
      if (!model?.pair) return style.label(key)
      const colon = text.charAt(model.pair.colon)
      const space = colon === ':' ? ' ' : ''
      const [bold = ''] = BOLD.exec(text.slice(model.start, model.end)) ?? []
      return (
        (bold && text.startsWith(bold, model.pair.colon + 1) ? bold + key + colon + bold : bold + key + bold + colon) +
        space
      )
    },
    usesBoxes: booleans.at(-1) ? booleans.at(-1)?.node.isCheckbox === true : values !== 'string' && pairs.length === 0,
    isCompact: near.some(
      ({ key, node, placement: spot }) => !key && node.entries && spot.kind === 'item' && spot.classified,
    ),
  }
}

/** How far the file's nested items stand from their parents' bullets. */
function indentOf(text: string, items: readonly Item[]): number | undefined {
  for (const item of items) {
    const inner = item.blocks.find((block) => block.type === 'item')
    const isOwnLine = inner && skipIndent(text, lineStart(text, inner.start)) === inner.start
    if (inner && isOwnLine && item.end - item.start === 1) return Math.min(inner.column - item.column, WIDEST_INDENT)
  }
  return undefined
}

/** Under `keys=camel`: spells `maxSize` as the other keys are spelt, such as `Max Size`, `max size` or `MAX_SIZE`. */
function spellingOf(near: string[], all: string[]): (name: string) => string {
  const isLong = (name: string): boolean => WORD_GAP.test(name) || HUMP.test(name)
  const nearest = near.findLast(isLong) ?? near.at(-1) ?? all.find(isLong) ?? all[0] ?? ''
  const long = isLong(nearest) ? nearest : all.find((name) => isLong(name) && caseOf(name) === caseOf(nearest))
  const gap = long
    ? WORD_GAP.exec(long)?.[0]
    : caseOf(nearest) === 'upper'
      ? '_'
      : caseOf(nearest) === 'capital'
        ? ' '
        : undefined
  if (gap === undefined) return (name) => name
  const cases = [caseOf(nearest), caseOf(long?.split(WORD_GAP).at(-1) ?? nearest)]
  return (name) =>
    name
      .split(HUMP)
      .map((word, index) => {
        const wanted = cases[0] === 'upper' ? 'upper' : cases[Math.min(index, 1)]
        if (wanted === 'upper') return word.toUpperCase()
        return (wanted === 'lower' ? word.charAt(0).toLowerCase() : word.charAt(0).toUpperCase()) + word.slice(1)
      })
      .join(gap)
}

function caseOf(name: string): 'upper' | 'capital' | 'lower' {
  if (name.charAt(0) === name.charAt(0).toLowerCase()) return 'lower'
  return name.length > 1 && name === name.toUpperCase() ? 'upper' : 'capital'
}
