import { isCollection, isMap, isNode, isPair, isScalar, parseDocument, visit } from 'yaml'
import { typedValue } from '../inline/typed.ts'
import type { Comments } from '../write/writer.ts'

/** YAML as data and comments. A number or date whose text would change is kept as that text. */
export function fromYaml(text: string, kept: Set<string>): { value: unknown; comments: Comments } {
  const document = parseDocument(text, { merge: true })
  // A warning is an unknown tag or the like, whose meaning would be lost.
  const [fault] = [...document.errors, ...document.warnings]
  if (fault?.code === 'MULTIPLE_DOCS') throw new SyntaxError('it holds several YAML documents; convert each on its own')
  if (fault) throw new SyntaxError(fault.message.split('\n')[0]?.replace(/:$/, ''))
  visit(document, {
    Scalar(place, node) {
      const { value, source } = node
      if (typeof value === 'string' || typeof value === 'symbol' || source === undefined) return
      const changes = typeof value === 'number' ? !Object.is(typedValue(source), value) : value instanceof Date
      if (changes && place !== 'key') kept.add(source)
      if (changes || place === 'key') node.value = source
    },
  })
  const comments = commentsOf(document.contents)
  comments.lines = [...linesOf(document.commentBefore), ...comments.lines, ...linesOf(document.comment)]
  return { value: document.toJS() ?? {}, comments }
}

function commentsOf(node: unknown): Comments {
  const comments: Comments = { lines: [], inner: new Map() }
  if (!isNode(node)) return comments
  const before = linesOf(node.commentBefore)
  if (isCollection(node)) {
    node.items.forEach((item, index) => {
      const inner = commentsOf(isPair(item) ? item.value : item)
      // YAML gives the comment above a collection's first item to the collection.
      inner.lines.unshift(...before.splice(0), ...(isPair(item) ? commentsOf(item.key).lines : []))
      const key = isMap(node) && isPair(item) && isScalar(item.key) ? item.key.value : index
      if (typeof key !== (isMap(node) ? 'string' : 'number')) comments.lines.push(...allLines(inner))
      else if (inner.lines.length > 0 || inner.inner.size > 0) comments.inner.set(key as string | number, inner)
    })
  }
  comments.lines.push(...before, ...linesOf(node.comment))
  return comments
}

/** The comments of an entry that has no key of its own in the data, such as a merge. */
function allLines({ lines, inner }: Comments): string[] {
  return [...lines, ...[...inner.values()].flatMap(allLines)]
}

function linesOf(comment: string | null | undefined): string[] {
  const lines = comment?.split(/[\r\n]/).map((line) => line.replace(/\p{Cc}/gu, ' ').trim()) ?? []
  return lines.filter(Boolean)
}
