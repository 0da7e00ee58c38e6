import type { DocumentNode, Node, ValueNode } from '@humanwhocodes/momoa'
import { messageOf, quote } from '../diagnostics/printable.ts'
import { setKey, type Value, type ValueMap } from '../model/origin.ts'
import type { Source, Steps } from './source.ts'

const POSITION = / \(\d+:\d+\)$/

/** JSON, with comments and trailing commas, or JSON5. A repeated key is an error. */
export function fromJson({ parse }: typeof import('@humanwhocodes/momoa'), source: Source, isJson5: boolean): Value {
  let document: DocumentNode
  try {
    document = parse(source.text, { mode: isJson5 ? 'json5' : 'jsonc', allowTrailingCommas: true, tokens: true })
  } catch (thrown) {
    return source.refuse((thrown as { offset?: number }).offset ?? 0, messageOf(thrown).replace(POSITION, ''))
  }
  for (const { type, loc } of document.tokens ?? [])
    if (type.endsWith('Comment')) source.comments.push({ start: loc.start.offset, end: loc.end.offset })

  const placed = (path: Steps, { loc }: Node, value: ValueNode): Value => {
    source.place(path, loc.start.offset, loc.end.offset)
    return dataOf(value, path)
  }
  const dataOf = (node: ValueNode, path: Steps): Value => {
    const { start, end } = node.loc
    const typed = (): string => source.text.slice(start.offset, end.offset)
    switch (node.type) {
      case 'Array':
        return node.elements.map(({ value }, index) => placed([...path, index], value, value))
      case 'Object': {
        const map: ValueMap = {}
        for (const member of node.members) {
          const name = member.name.type === 'String' ? member.name.value : member.name.name
          if (Object.hasOwn(map, name))
            source.refuse(member.loc.start.offset, `${quote(name)} is set twice; remove one`)
          setKey(map, name, placed([...path, name], member, member.value))
        }
        return map
      }
      case 'Number':
        return source.number(node.value, typed(), path, start.offset, true)
      case 'NaN':
      case 'Infinity':
        return source.keepText(typed(), path, start.offset)
      default:
        return node.type === 'Null' ? null : node.value
    }
  }
  return dataOf(document.body, [])
}
