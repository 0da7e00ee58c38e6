import { formatPath, type Path } from '../../base/data/path.ts'
import type { Value } from '../../base/data/value.ts'
import { quote } from '../../base/diagnostics/printable.ts'
import { typedValue } from '../../read/inline/typed.ts'
import type { Format } from '../../read/model/options.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import { readWritten } from '../../read/types/conform.ts'
import { describeAllowed, parserFor } from '../../read/types/declared.ts'
import { kindOfValue, Type } from '../../read/types/type.ts'

/** Reads a text as the type of the value at a path, or else of its like neighbours, or else as the file would. */
export function valueOfText(text: string, whole: ValueNode, path: Path, values: Format['values']): Value {
  const own = examplesAt([whole], path, false)
  const type = new Type(own.length > 0 ? own : examplesAt([whole], path, true))
  const place = formatPath(path) || 'the config'
  const { declared } = type
  if (declared) {
    const value = parserFor(declared)(text)
    if (value === undefined) throw new TypeError(`${place} takes ${describeAllowed(declared)}, not ${quote(text)}`)
    return value
  }
  if (!type.kind) return typedValue(text, values)
  const value = readWritten(text, type)
  if (value !== undefined) return value
  const kind = type.isCheckbox ? 'boolean' : type.kind
  const fix = kind === 'boolean' ? 'give true or false, or ' : kind === 'number' ? 'give a number, or ' : ''
  throw new TypeError(`${place} takes a ${kind}, not ${quote(text)}; ${fix}add --json and give any JSON value`)
}

/** The values at a path that tell a type. With `anyIndex`, an index stands for every element of its list. */
function examplesAt(nodes: ValueNode[], [step, ...rest]: Path, anyIndex: boolean): ValueNode[] {
  if (step === undefined) return nodes.flatMap(typedOf)
  const inner = nodes.flatMap(({ entries = [], elements = [] }) =>
    typeof step === 'string'
      ? entries.filter(({ key }) => key.name === step).map(({ node }) => node)
      : elements.filter((_, index) => anyIndex || index === step),
  )
  return examplesAt(inner, rest, anyIndex)
}

/** A null tells no type, but the value that it replaced may. */
function typedOf(node: ValueNode): ValueNode[] {
  if (kindOfValue(node) !== 'null') return [node]
  return node.overridden ? typedOf(node.overridden) : []
}
