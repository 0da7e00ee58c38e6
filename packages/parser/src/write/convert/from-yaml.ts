import type { Document, Pair, Scalar, Tags, YAMLMap, YAMLSeq } from 'yaml'
import { setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import { lineStart } from '../../base/source/span.ts'
import type { DataPath, ForeignSource } from './source.ts'

/** What a node adds to the size of the data, apart from its text. */
const NODE_SIZE = 8
const TAB_INDENT = /^ *\t/

/** The tags whose values JSON cannot hold. They are rejected early, since the library takes quadratic time over `!!omap`. */
const REJECTED_TAGS: Tags = [
  { tag: 'tag:yaml.org,2002:omap', collection: 'seq', resolve: (_, onError) => onError('!!omap is not JSON data') },
  { tag: 'tag:yaml.org,2002:set', collection: 'map', resolve: (_, onError) => onError('!!set is not JSON data') },
]

type Yaml = typeof import('yaml')

interface Result {
  value: Value
  /** The size of the value with its aliases expanded. */
  size: number
  /** The offset at which its text ends. */
  end: number
}

/** Reads YAML as data. A number or a date whose text would change is kept as that text. */
export function fromYaml(yaml: Yaml, source: ForeignSource): unknown {
  const document = parseDocument(yaml, source)
  recordComments(yaml, source)
  return new DataBuilder(yaml, source).read(document.contents, []).value ?? {}
}

function parseDocument(yaml: Yaml, source: ForeignSource): Document {
  const document = yaml.parseDocument(source.text, {
    merge: true,
    prettyErrors: false,
    // The library's own search for repeated keys is quadratic.
    uniqueKeys: false,
    customTags: (tags) => [...REJECTED_TAGS, ...tags],
  })
  // A warning counts as an error, since it means that something such as an unknown tag would be lost.
  const error = document.errors[0] ?? document.warnings[0]
  if (!error) return document

  const [offset] = error.pos
  if (error.code === 'MULTIPLE_DOCS')
    source.fail(offset, 'it contains several YAML documents', 'put each document in a separate file')
  // A tab can cause another error first, on its own line or on the one before it.
  const tab = document.errors.find(({ code }) => code === 'TAB_AS_INDENT')
  if (tab) source.fail(tab.pos[0], 'YAML does not allow tabs as indentation', 'indent with spaces')
  const isAfterTab = TAB_INDENT.test(source.text.slice(lineStart(source.text, offset)))
  return source.fail(offset, error.message, isAfterTab ? 'indent with spaces, not tabs' : undefined)
}

/**
 * Builds the data of a document, records its locations, and limits how far its aliases expand. The library's `toJS`
 * searches all earlier aliases for each alias, and its errors have no position.
 */
class DataBuilder {
  readonly #yaml: Yaml
  readonly #source: ForeignSource
  /** Each anchor whose node has ended. */
  readonly #anchors = new Map<string, Result>()
  /** The values that are maps. The source's placeholder for a scalar is an object too. */
  readonly #maps = new Set<Value>()
  #aliasedSize = 0

  constructor(yaml: Yaml, source: ForeignSource) {
    this.#yaml = yaml
    this.#source = source
  }

  read(node: unknown, path: DataPath): Result {
    const yaml = this.#yaml
    // An element of `!!pairs` is a map with one key.
    if (yaml.isPair(node)) return this.#readMap([node], path)
    if (!yaml.isNode(node)) return { value: null, size: NODE_SIZE, end: 0 }
    const [start, end] = node.range ?? [0, 0]
    if (yaml.isAlias(node)) return { ...this.#resolveAlias(node.source, start), end }

    if (node.anchor) this.#anchors.delete(node.anchor)
    const result = yaml.isScalar(node)
      ? { value: readScalar(this.#source, node, path), size: NODE_SIZE + (node.source?.length ?? 0), end }
      : this.#readCollection(node, path)
    if (node.anchor) this.#anchors.set(node.anchor, result)
    return result
  }

  #resolveAlias(name: string, offset: number): Result {
    const source = this.#source
    const anchor = this.#anchors.get(name)
    if (!anchor) return source.fail(offset, `the alias *${name} appears before or inside its anchor`)
    this.#aliasedSize += anchor.size
    if (this.#aliasedSize > source.aliasLimit) {
      source.fail(offset, 'its aliases expand to too much data', 'use fewer or smaller aliases')
    }
    return anchor
  }

  #readCollection(node: YAMLMap | YAMLSeq, path: DataPath): Result {
    const result = this.#yaml.isMap(node) ? this.#readMap(node.items, path) : this.#readList(node.items, path)
    const [start, end] = node.range ?? [0, 0]
    // A block collection ends where its last child does.
    return { ...result, end: Math.max(result.end, node.flow ? end : start) }
  }

  #readList(items: unknown[], path: DataPath): Result {
    const list: Value[] = []
    const result = { value: list, size: NODE_SIZE, end: 0 }
    for (const [index, item] of items.entries()) {
      const element = this.#readChild(item, [...path, index], this.#startOf(item))
      list.push(element.value)
      result.size += element.size
      result.end = Math.max(result.end, element.end)
    }
    return result
  }

  #readMap(pairs: Pair[], path: DataPath): Result {
    const map: ValueMap = {}
    const result = { value: map, size: NODE_SIZE, end: 0 }
    const names = new Set<string>()
    for (const pair of pairs) {
      const start = this.#startOf(pair)
      const name = this.#readKey(pair.key, start)
      let child: Result
      if (name === undefined) {
        child = this.read(pair.value, path)
        this.#merge(map, child.value, start)
      } else {
        if (names.has(name)) this.#source.fail(start, `"${name}" is set twice`, 'remove one')
        names.add(name)
        child = this.#readChild(pair.value, [...path, name], start)
        setKey(map, name, child.value)
      }
      result.size += child.size + (name?.length ?? 0)
      result.end = Math.max(result.end, child.end)
    }
    this.#maps.add(map)
    return result
  }

  #readChild(node: unknown, path: DataPath, start: number): Result {
    const result = this.read(node, path)
    this.#source.addLocation(path, start, Math.max(result.end, start))
    return result
  }

  /** Returns the text of a key, or `undefined` for the merge key `<<`. */
  #readKey(key: unknown, start: number): string | undefined {
    if (!this.#yaml.isScalar(key)) {
      const hint = 'if it is a template such as {{ X }}, put the value in quotes'
      return this.#source.fail(start, 'this key is not plain text', hint)
    }
    if (typeof key.value === 'symbol') return undefined
    const name = typeof key.value === 'string' ? key.value : (key.source ?? '')
    if (key.anchor) this.#anchors.set(key.anchor, { value: name, size: NODE_SIZE + name.length, end: 0 })
    return name
  }

  /** Copies the keys that `map` does not have yet from a map, or from each map of a list. */
  #merge(map: ValueMap, merged: Value, offset: number): void {
    for (const other of Array.isArray(merged) ? merged : [merged]) {
      if (!this.#maps.has(other)) {
        const hint = 'write an alias with its asterisk, as in <<: *defaults'
        this.#source.fail(offset, 'a merge key needs a map or a list of maps', hint)
      }
      for (const [name, value] of Object.entries(other as ValueMap)) {
        if (!Object.hasOwn(map, name)) setKey(map, name, value)
      }
    }
  }

  #startOf(item: unknown): number {
    const nodes = this.#yaml.isPair(item) ? [item.key, item.value] : [item]
    return nodes.filter(this.#yaml.isNode).find((node) => node.range)?.range?.[0] ?? 0
  }
}

/** Lets the source choose the value of a number, a date or an empty scalar. */
function readScalar(source: ForeignSource, node: Scalar, path: DataPath): Value {
  const raw = node.source ?? ''
  const [start] = node.range ?? [0]
  if (typeof node.value === 'number') return source.readNumber(node.value, raw, path, start, false)
  if (node.value instanceof Date) return source.keepAsText(raw, path, start)
  if (node.value === null && raw === '') return source.emptyValue()
  // Whoever takes the data rejects what JSON cannot hold, such as the bytes of `!!binary`.
  return node.value as Value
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
