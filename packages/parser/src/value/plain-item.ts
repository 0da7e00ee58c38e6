import { camelCase } from '../inline/camel-case.ts'
import { convert } from '../inline/typed.ts'
import type { Context } from '../model/context.ts'
import type { Member } from '../model/member.ts'
import { type Entry, type Key, NO_NOTES, type Origin } from '../model/origin.ts'
import { SPACE } from '../source/codes.ts'
import type { Item, Line } from '../syntax/tree.ts'
import type { BodyReader } from './item.ts'
import { mapOf } from './map.ts'
import { bodyValue } from './members.ts'

/** What could be markup, an unusual colon, a variable, or a line that means nothing. No `_` after a letter opens italics. */
const NOT_PLAIN = /[\\&<[*`：]|~~|\$\{|(?<![a-zA-Z\d])_|^[>:]/
/** A later line of an item may also be a misplaced block. */
const STARTS_WITH_LETTER = /^[a-z]/i

/**
 * A shortcut past pieces, for the items that most of a config is made of. It serves `parse`, which keeps no roles, and
 * gives nothing where it is not sure. `test/differential.test.ts` compares it with `readItem`.
 */
export function readPlainItem(context: Context, { blocks }: Item, readBody: BodyReader): Member | undefined {
  const first = blocks[0]
  const line = first?.type === 'paragraph' ? first.lines[0] : undefined
  if (first?.type !== 'paragraph' || !line) return undefined
  const typed = context.text.slice(line.start, line.end)
  if (NOT_PLAIN.test(typed)) return undefined
  const colon = typed.indexOf(':')
  const isAlone = blocks.length === 1
  //     - eu.example
  if (colon < 0)
    return isAlone && first.lines.length === 1 ? { kind: 'element', origin: scalarOf(context, line, typed) } : undefined
  const entry = entryOf(context, line, typed, colon)
  if (!entry) return undefined
  //     - host: a
  //       port: 1
  if (first.lines.length > 1)
    return isAlone && entry.origin.value !== '' ? readPlainMap(context, entry, first.lines) : undefined
  if (!isAlone && colon < typed.length - 1) return undefined
  //     - origins:
  //       - eu.example
  const { key } = entry
  const origin = isAlone
    ? undefined
    : bodyValue(context, readBody(context, blocks.slice(1), []).members, { span: key, key })
  if (origin) return { kind: 'named-item', entry: { key, origin } }
  //     - port: 80
  return { kind: 'pair-item', start: line.start, end: line.end, entry, wrapped: undefined }
}

function readPlainMap(context: Context, first: Entry, lines: readonly Line[]): Member | undefined {
  const entries = [first]
  for (const line of lines.slice(1)) {
    const typed = context.text.slice(line.start, line.end)
    const isPlain = line.column === lines[1]?.column && STARTS_WITH_LETTER.test(typed) && !NOT_PLAIN.test(typed)
    const entry = isPlain ? entryOf(context, line, typed, typed.indexOf(':')) : undefined
    if (!entry) return undefined
    entries.push(entry)
  }
  return { kind: 'map-item', origin: mapOf(context, entries, first.key) }
}

/** Nothing unless a space or the line's end follows the colon, which is then no part of an address. */
function entryOf(context: Context, line: Line, typed: string, colon: number): Entry | undefined {
  if (colon < 0 || (colon < typed.length - 1 && typed.charCodeAt(colon + 1) !== SPACE)) return undefined
  const text = typed.slice(0, colon).trimEnd()
  const name = context.format.keys === 'camel' ? camelCase(text) : text
  const key: Key = { name, start: line.start, end: line.start + text.length, notes: NO_NOTES }
  return { key, origin: scalarOf(context, line, typed.slice(colon + 2).trimStart()) }
}

/** `value` is the end of the line. */
function scalarOf({ format }: Context, { end }: Line, value: string): Origin {
  const origin = { start: end - value.length, end, value }
  return format.values === 'string' ? origin : convert(origin, format.values)
}
