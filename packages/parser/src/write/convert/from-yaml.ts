import type { Node } from 'yaml'
import type { ForeignSource, Steps } from './source.ts'

/** Aliases may make the data this large, or this many times its text. */
const LEAST_ROOM = 2_000_000
const MOST_GROWTH = 100
const SIZE_OF_A_NODE = 8

type Yaml = typeof import('yaml')

/** YAML as data. A number or date whose text would change is kept as that text. */
export function fromYaml(yaml: Yaml, source: ForeignSource): unknown {
  const { isAlias, isNode, isScalar } = yaml
  // The library's own search for repeated keys is quadratic.
  const document = yaml.parseDocument(source.text, { merge: true, prettyErrors: false, uniqueKeys: false })
  // A warning is an unknown tag or the like, whose meaning would be lost.
  const [fault] = [...document.errors, ...document.warnings]
  if (fault)
    source.refuse(
      fault.pos[0],
      fault.code === 'MULTIPLE_DOCS' ? 'it holds several YAML documents; convert each on its own' : fault.message,
    )
  findComments(yaml, source)

  const sizes = new Map<string, number>()
  const room = Math.max(LEAST_ROOM, MOST_GROWTH * source.text.length)
  /** Gives the size of a node with its aliases expanded, and where its text ends. */
  const visit = (node: unknown, path: Steps): { size: number; end: number } => {
    if (!isNode(node)) return { size: 0, end: 0 }
    const [start, ownEnd] = node.range ?? [0, 0]
    if (isAlias(node)) {
      const size =
        sizes.get(node.source) ?? source.refuse(start, `the alias *${node.source} stands before or inside its anchor`)
      return { size, end: ownEnd }
    }
    if (node.anchor) sizes.delete(node.anchor)
    const found = { size: SIZE_OF_A_NODE, end: isScalar(node) || node.flow ? ownEnd : start }
    if (isScalar(node)) found.size += keepScalar(source, node, path)
    for (const { step, first, value } of childrenOf(yaml, source, node)) {
      const inner = step === undefined ? path : [...path, step]
      const { size, end } = visit(value, inner)
      const from = first.range?.[0] ?? start
      found.size += size + String(step).length
      found.end = Math.max(found.end, end)
      if (step !== undefined) source.place(inner, from, Math.max(end, from))
      if (found.size > room) source.refuse(from, 'its aliases expand it to more than a config can hold')
    }
    if (node.anchor) sizes.set(node.anchor, found.size)
    return found
  }
  visit(document.contents, [])
  return document.toJS({ maxAliasCount: -1 }) ?? {}
}

/** A merge has no step of its own. */
function childrenOf(
  { isMap, isNode, isScalar, isSeq }: Yaml,
  source: ForeignSource,
  node: Node,
): { step: string | number | undefined; first: Node; value: unknown }[] {
  if (isSeq(node)) return node.items.map((item, step) => ({ step, first: isNode(item) ? item : node, value: item }))
  if (!isMap(node)) return []
  const names = new Set<string>()
  return node.items.map(({ key, value }) => {
    const start = (isNode(key) ? key : node).range?.[0] ?? 0
    if (!isScalar(key))
      return source.refuse(
        start,
        'this key is no plain text; if it is a template such as {{ X }}, put the value in quotes',
      )
    if (typeof key.value === 'symbol') return { step: undefined, first: key, value }
    const step = typeof key.value === 'string' ? key.value : (key.source ?? '')
    if (names.has(step)) source.refuse(start, `"${step}" is set twice; remove one`)
    names.add(step)
    key.value = step
    return { step, first: key, value }
  })
}

/** Returns the length of the scalar's text. */
function keepScalar(source: ForeignSource, node: Node & { value: unknown; source?: string }, path: Steps): number {
  const { value, source: typed = '' } = node
  const start = node.range?.[0] ?? 0
  if (typeof value === 'number') node.value = source.number(value, typed, path, start, false)
  else if (value instanceof Date) node.value = source.keepText(typed, path, start)
  else if (value === null && typed === '') node.value = source.nothing()
  return typed.length
}

/** The parsed document gives comments no position, so they are taken from the lexer. */
function findComments({ CST, Lexer }: Yaml, { text, comments }: ForeignSource): void {
  const markers: readonly string[] = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR]
  let offset = 0
  let isScalarNext = false
  for (const token of new Lexer().lex(text)) {
    if (token.startsWith('#') && !isScalarNext) comments.push({ start: offset, end: offset + token.length })
    if (isScalarNext || !markers.includes(token)) offset += token.length
    isScalarNext = !isScalarNext && token === CST.SCALAR
  }
}
