import type { DocumentNode, Node, ValueNode } from '@humanwhocodes/momoa'
import { setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import { messageOf, quote } from '../../base/diagnostics/printable.ts'
import type { ForeignSource, Steps } from './source.ts'

const POSITION = / \(\d+:\d+\)$/

/** Strings and comments, and then what the parser refuses of JSON5: a sign before a point, and a word of its own as a key. */
const ODD_JSON5 =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\/\/[^\n]*|\/\*.*?\*\/|([+-]\.(?=\d))|(?<![\w$])((?:null|true|false|NaN|Infinity)[\w$]*)(?=\s*(?:\/\*.*?\*\/\s*)?:)/gs

/** With stand-ins of the same length, which the parser takes. The real text is then read at the same offsets. */
function withStandIns(text: string): string {
  return text.replace(ODD_JSON5, (typed, point, word) => (point ? '0.' : word ? '_'.repeat(word.length) : typed))
}

/** JSON, with comments and trailing commas, or JSON5. A repeated key is an error. */
export function fromJson(
  { parse }: typeof import('@humanwhocodes/momoa'),
  source: ForeignSource,
  isJson5: boolean,
): Value {
  let document: DocumentNode
  try {
    document = parse(isJson5 ? withStandIns(source.text) : source.text, {
      mode: isJson5 ? 'json5' : 'jsonc',
      allowTrailingCommas: true,
      tokens: true,
    })
  } catch (thrown) {
    return source.refuse((thrown as { offset?: number }).offset ?? 0, messageOf(thrown).replace(POSITION, ''))
  }
  for (const { type, loc } of document.tokens ?? [])
    if (type.endsWith('Comment')) source.comments.push({ start: loc.start.offset, end: loc.end.offset })

  const textOf = ({ loc }: Node): string => source.text.slice(loc.start.offset, loc.end.offset)
  const placed = (path: Steps, { loc }: Node, value: ValueNode): Value => {
    source.place(path, loc.start.offset, loc.end.offset)
    return dataOf(value, path)
  }
  const dataOf = (node: ValueNode, path: Steps): Value => {
    const { start } = node.loc
    switch (node.type) {
      case 'Array':
        return node.elements.map(({ value }, index) => placed([...path, index], value, value))
      case 'Object': {
        const map: ValueMap = {}
        for (const member of node.members) {
          const name =
            member.name.type === 'String'
              ? member.name.value
              : /^_+$/.test(member.name.name)
                ? textOf(member.name)
                : member.name.name
          if (Object.hasOwn(map, name))
            source.refuse(member.loc.start.offset, `${quote(name)} is set twice; remove one`)
          setKey(map, name, placed([...path, name], member, member.value))
        }
        return map
      }
      case 'Number':
        return source.number(
          textOf(node).startsWith('-.') ? -node.value : node.value,
          textOf(node),
          path,
          start.offset,
          true,
        )
      case 'NaN':
      case 'Infinity':
        return source.keepText(textOf(node), path, start.offset)
      default:
        return node.type === 'Null' ? null : node.value
    }
  }
  return dataOf(document.body, [])
}
