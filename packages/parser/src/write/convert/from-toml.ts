import type { AST } from 'toml-eslint-parser'
import { setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import type { DataPath, ForeignSource } from './source.ts'
import { parseToml } from './toml-parser.ts'

/** Reads TOML as JSON data. Dates keep their text. */
export function fromToml(toml: typeof import('toml-eslint-parser'), source: ForeignSource): Value {
  const program = parseToml(toml, source)
  for (const { range } of program.comments) {
    source.comments.push({ start: range[0], end: range[1] })
  }

  const root: ValueMap = {}
  for (const node of program.body[0].body) {
    if (node.type === 'TOMLKeyValue') {
      addPair(source, root, [], node)
      continue
    }
    source.addLocation(node.resolvedKey, node.range[0], node.key.range[1])
    const table = ensureTable(root, node.resolvedKey)
    for (const pair of node.body) {
      addPair(source, table, node.resolvedKey, pair)
    }
  }
  return root
}

function addPair(source: ForeignSource, table: ValueMap, tablePath: DataPath, pair: AST.TOMLKeyValue): void {
  const keys = pair.key.keys.map((part) => (part.type === 'TOMLBare' ? part.name : part.value))
  for (const [index, key] of keys.entries()) {
    // Only the last part of a dotted key has a location. An empty part is passed too, so that it is rejected.
    if (key === '' || index === keys.length - 1) {
      source.addLocation([...tablePath, ...keys.slice(0, index + 1)], ...pair.range)
    }
  }
  const parent = ensureTable(table, keys.slice(0, -1))
  setKey(parent, keys.at(-1) ?? '', readValue(source, pair.value, [...tablePath, ...keys]))
}

function readValue(source: ForeignSource, node: AST.TOMLContentNode, path: DataPath): Value {
  if (node.type === 'TOMLArray') {
    return node.elements.map((element, index) => {
      source.addLocation([...path, index], ...element.range)
      return readValue(source, element, [...path, index])
    })
  }
  if (node.type === 'TOMLInlineTable') {
    const table: ValueMap = {}
    for (const pair of node.body) {
      addPair(source, table, path, pair)
    }
    return table
  }
  if (node.kind === 'string' || node.kind === 'boolean') return node.value

  const [start, end] = node.range
  const raw = source.text.slice(start, end)
  if (node.kind === 'integer' || node.kind === 'float') return source.readNumber(node.value, raw, path, start, true)
  return source.keepAsText(raw, path, start)
}

/** Returns the table at a path, and creates the tables and arrays on that path that are missing. */
function ensureTable(root: ValueMap, path: DataPath): ValueMap {
  let table = root
  for (const [index, step] of path.entries()) {
    const isArray = typeof path[index + 1] === 'number'
    if (!Object.hasOwn(table, step)) setKey(table, String(step), isArray ? [] : {})
    table = table[step] as ValueMap
  }
  return table
}
