import type { DocumentNode, MemberNode, Node, ObjectNode, ValueNode } from '@humanwhocodes/momoa'
import { setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import { messageOf, quote } from '../../base/diagnostics/printable.ts'
import type { DataPath, ForeignSource } from './source.ts'

/** The position at the end of the parser's messages, such as ` (3:14)`. */
const POSITION = / \(\d+:\d+\)$/

/**
 * Valid JSON5 that the parser rejects: a sign before a decimal point (`-.5`, the first group), and a key that starts
 * with a keyword (`nullable:`, the second group). Strings and comments are matched first, so that they are skipped.
 */
const UNSUPPORTED_JSON5 =
  /"(?:[^"\\]+|\\.)*"?|'(?:[^'\\]+|\\.)*'?|\/\/[^\n]*|\/\*.*?(?:\*\/|$)|([+-]\.(?=\d))|(?<![\w$])((?:null|true|false|NaN|Infinity)[\w$]*)(?=\s*(?:\/\*(?:(?!\*\/).)*\*\/\s*)*:)/gs

type Momoa = typeof import('@humanwhocodes/momoa')

/** Reads JSON5, or JSON with comments and trailing commas. A repeated key is an error. */
export function fromJson(momoa: Momoa, source: ForeignSource, isJson5: boolean): Value {
  const document = parseDocument(momoa, source, isJson5)
  for (const { type, loc } of document.tokens ?? []) {
    if (type.endsWith('Comment')) source.comments.push({ start: loc.start.offset, end: loc.end.offset })
  }
  return readValue(source, document.body, [])
}

function parseDocument(momoa: Momoa, source: ForeignSource, isJson5: boolean): DocumentNode {
  const options = { allowTrailingCommas: true, tokens: true }
  try {
    if (isJson5) return momoa.parse(withPlaceholders(source.text), { ...options, mode: 'json5' })
    return momoa.parse(source.text, { ...options, mode: 'jsonc' })
  } catch (thrown) {
    const { offset = 0 } = thrown as { offset?: number }
    return source.fail(offset, messageOf(thrown).replace(POSITION, ''))
  }
}

/** Replaces what the parser rejects with text of the same length, so that the original is at the same offsets. */
function withPlaceholders(text: string): string {
  return text.replace(UNSUPPORTED_JSON5, (match, signedPoint, key) => {
    if (signedPoint) return '0.'
    if (key) return '_'.repeat(key.length)
    return match
  })
}

function readValue(source: ForeignSource, node: ValueNode, path: DataPath): Value {
  switch (node.type) {
    case 'Array':
      return node.elements.map(({ value }, index) => {
        const elementPath = [...path, index]
        source.addLocation(elementPath, value.loc.start.offset, value.loc.end.offset)
        return readValue(source, value, elementPath)
      })
    case 'Object':
      return readObject(source, node, path)
    case 'Number': {
      const raw = textOf(source, node)
      // The placeholder for `-.5` has no sign.
      const value = raw.startsWith('-.') ? -node.value : node.value
      return source.readNumber(value, raw, path, node.loc.start.offset, true)
    }
    case 'NaN':
    case 'Infinity':
      return source.keepAsText(textOf(source, node), path, node.loc.start.offset)
    case 'Null':
      return null
    default:
      return node.value
  }
}

function readObject(source: ForeignSource, node: ObjectNode, path: DataPath): ValueMap {
  const map: ValueMap = {}
  for (const member of node.members) {
    const key = keyOf(source, member)
    const { start, end } = member.loc
    if (Object.hasOwn(map, key)) source.fail(start.offset, `${quote(key)} is set twice`, 'remove one')
    const memberPath = [...path, key]
    source.addLocation(memberPath, start.offset, end.offset)
    setKey(map, key, readValue(source, member.value, memberPath))
  }
  return map
}

function keyOf(source: ForeignSource, { name }: MemberNode): string {
  if (name.type === 'String') return name.value
  const isPlaceholder = /^_+$/.test(name.name)
  return isPlaceholder ? textOf(source, name) : name.name
}

function textOf(source: ForeignSource, { loc }: Node): string {
  return source.text.slice(loc.start.offset, loc.end.offset)
}
