import type { Node, Scalar } from 'yaml'
import type { DataPath, ForeignSource } from './source.ts'

/** Aliases may expand the data to this size, or to `MAX_GROWTH` times the length of the text if that is more. */
const MIN_SIZE_LIMIT = 2_000_000
const MAX_GROWTH = 100
/** What a node adds to the size, apart from its text. */
const NODE_SIZE = 8

type Yaml = typeof import('yaml')

interface Walk {
  yaml: Yaml
  source: ForeignSource
  /** The expanded size of each anchor whose node has ended. */
  anchorSizes: Map<string, number>
  sizeLimit: number
}

interface Extent {
  /** The size of a node with its aliases expanded. */
  size: number
  /** The offset at which its text ends. */
  end: number
}

interface Child {
  /** The key or index. A merge key (`<<`) has none. */
  step: string | number | undefined
  start: number
  value: unknown
}

/** Reads YAML as data. A number or a date whose text would change is kept as that text. */
export function fromYaml(yaml: Yaml, source: ForeignSource): unknown {
  // The library's own search for repeated keys is quadratic.
  const document = yaml.parseDocument(source.text, { merge: true, prettyErrors: false, uniqueKeys: false })
  // A warning counts as an error, since it means that something such as an unknown tag would be lost.
  const [error] = [...document.errors, ...document.warnings]
  if (error?.code === 'MULTIPLE_DOCS') {
    source.fail(error.pos[0], 'it holds several YAML documents; convert each on its own')
  }
  if (error) source.fail(error.pos[0], error.message)
  recordComments(yaml, source)

  const sizeLimit = Math.max(MIN_SIZE_LIMIT, MAX_GROWTH * source.text.length)
  visit({ yaml, source, anchorSizes: new Map(), sizeLimit }, document.contents, [])
  return document.toJS({ maxAliasCount: -1 }) ?? {}
}

/** Records the locations inside a node, adjusts its scalars in place, and checks how far its aliases expand. */
function visit(walk: Walk, node: unknown, path: DataPath): Extent {
  const { yaml, source, anchorSizes } = walk
  if (!yaml.isNode(node)) return { size: 0, end: 0 }
  const [start, nodeEnd] = node.range ?? [0, 0]
  if (yaml.isAlias(node)) {
    const size = anchorSizes.get(node.source)
    if (size === undefined) return source.fail(start, `the alias *${node.source} stands before or inside its anchor`)
    return { size, end: nodeEnd }
  }

  if (node.anchor) anchorSizes.delete(node.anchor)
  let size = NODE_SIZE
  let end = nodeEnd
  if (yaml.isScalar(node)) {
    adjustScalar(source, node, path)
    size += node.source?.length ?? 0
  } else if (!node.flow) {
    // A block collection ends where its last child does.
    end = start
  }

  for (const child of childrenOf(walk, node)) {
    const childPath = child.step === undefined ? path : [...path, child.step]
    const extent = visit(walk, child.value, childPath)
    size += extent.size + String(child.step).length
    end = Math.max(end, extent.end)
    if (child.step !== undefined) source.addLocation(childPath, child.start, Math.max(extent.end, child.start))
    if (size > walk.sizeLimit) source.fail(child.start, 'its aliases expand it to more than a config can hold')
  }
  if (node.anchor) anchorSizes.set(node.anchor, size)
  return { size, end }
}

/** Lists the children of a node. It also checks the keys of a map, and replaces each key with its text. */
function childrenOf({ yaml, source }: Walk, node: Node): Child[] {
  const startOf = (child: unknown): number => (yaml.isNode(child) ? child : node).range?.[0] ?? 0
  if (yaml.isSeq(node)) return node.items.map((value, step) => ({ step, start: startOf(value), value }))
  if (!yaml.isMap(node)) return []

  const names = new Set<string>()
  return node.items.map(({ key, value }) => {
    const start = startOf(key)
    if (!yaml.isScalar(key)) {
      return source.fail(
        start,
        'this key is no plain text; if it is a template such as {{ X }}, put the value in quotes',
      )
    }
    const isMergeKey = typeof key.value === 'symbol'
    if (isMergeKey) return { step: undefined, start, value }

    const name = typeof key.value === 'string' ? key.value : (key.source ?? '')
    if (names.has(name)) source.fail(start, `"${name}" is set twice; remove one`)
    names.add(name)
    key.value = name
    return { step: name, start, value }
  })
}

/** Lets the source choose the value of a number, a date or an empty scalar. */
function adjustScalar(source: ForeignSource, node: Scalar, path: DataPath): void {
  const raw = node.source ?? ''
  const [start] = node.range ?? [0]
  if (typeof node.value === 'number') node.value = source.readNumber(node.value, raw, path, start, false)
  else if (node.value instanceof Date) node.value = source.keepAsText(raw, path, start)
  else if (node.value === null && raw === '') node.value = source.emptyValue()
}

/** The parsed document gives comments no position, so they are taken from the lexer. */
function recordComments({ CST, Lexer }: Yaml, { text, comments }: ForeignSource): void {
  // The lexer emits these markers, but they are not part of the text.
  const markers: readonly string[] = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR]
  let offset = 0
  let isScalarNext = false
  for (const token of new Lexer().lex(text)) {
    if (token.startsWith('#') && !isScalarNext) comments.push({ start: offset, end: offset + token.length })
    if (isScalarNext || !markers.includes(token)) offset += token.length
    isScalarNext = !isScalarNext && token === CST.SCALAR
  }
}
