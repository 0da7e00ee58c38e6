import type { AST } from 'toml-eslint-parser'
import { setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import { messageOf } from '../../base/diagnostics/printable.ts'
import type { ForeignSource, Steps } from './source.ts'

/** TOML as JSON data. Dates keep their text. */
export function fromToml({ parseTOML }: typeof import('toml-eslint-parser'), source: ForeignSource): Value {
  let program: AST.TOMLProgram
  try {
    program = parseTOML(source.text, { tomlVersion: 'latest' })
  } catch (thrown) {
    return source.refuse((thrown as { index?: number }).index ?? 0, messageOf(thrown))
  }
  for (const { range } of program.comments) source.comments.push({ start: range[0], end: range[1] })

  const addPair = (map: ValueMap, path: Steps, { key, value, range }: AST.TOMLKeyValue): void => {
    const steps = key.keys.map((part) => (part.type === 'TOMLBare' ? part.name : part.value))
    for (const depth of steps.keys())
      if (steps[depth] === '' || depth === steps.length - 1)
        source.place([...path, ...steps.slice(0, depth + 1)], ...range)
    setKey(tableAt(map, steps.slice(0, -1)), steps.at(-1) ?? '', dataOf(value, [...path, ...steps]))
  }
  const dataOf = (node: AST.TOMLContentNode, path: Steps): Value => {
    const [start, end] = node.range
    if (node.type === 'TOMLArray') {
      return node.elements.map((element, index) => {
        source.place([...path, index], ...element.range)
        return dataOf(element, [...path, index])
      })
    }
    if (node.type === 'TOMLInlineTable') {
      const map: ValueMap = {}
      for (const pair of node.body) addPair(map, path, pair)
      return map
    }
    if (node.kind === 'string' || node.kind === 'boolean') return node.value
    const typed = source.text.slice(start, end)
    return node.kind === 'integer' || node.kind === 'float'
      ? source.number(node.value, typed, path, start, true)
      : source.keepText(typed, path, start)
  }

  const root: ValueMap = {}
  for (const node of program.body[0].body) {
    if (node.type === 'TOMLKeyValue') addPair(root, [], node)
    else {
      source.place(node.resolvedKey, node.range[0], node.key.range[1])
      const table = tableAt(root, node.resolvedKey)
      for (const pair of node.body) addPair(table, node.resolvedKey, pair)
    }
  }
  return root
}

/** The map at a path, which is made if it is new. */
function tableAt(root: ValueMap, path: Steps): ValueMap {
  return path.reduce((parent: ValueMap, step, depth) => {
    if (!Object.hasOwn(parent, step)) setKey(parent, String(step), typeof path[depth + 1] === 'number' ? [] : {})
    return parent[step] as ValueMap
  }, root)
}
