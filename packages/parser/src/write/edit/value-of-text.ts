import type { Path } from '../../base/data/path.ts'
import type { Value } from '../../base/data/value.ts'
import { quote } from '../../base/diagnostics/printable.ts'
import { typedValue } from '../../read/inline/typed.ts'
import { isSecretType } from '../../read/model/declared-type.ts'
import type { Format } from '../../read/model/options.ts'
import { childrenOf, type ValueNode } from '../../read/model/value-node.ts'
import { parseAsInferredType } from '../../read/types/conform.ts'
import { describeAllowed, parserFor } from '../../read/types/declared.ts'
import { kindOfValue, Type } from '../../read/types/type.ts'
import { describePath } from './change-data.ts'

/**
 * Parses a text as the type of the value at a path. If there is no such value, the type comes from the other elements
 * of its list. If there are none, the text is read as the file would read it.
 */
export function valueOfText(text: string, root: ValueNode, path: Path, values: Format['values']): Value {
  let examples = typeExamplesAt(root, path, 'exact')
  if (examples.length === 0) examples = typeExamplesAt(root, path, 'any')
  const type = new Type(examples)
  const name = describePath(path)

  const { declared } = type
  if (declared) {
    const value = parserFor(declared)(text)
    if (value !== undefined) return value
    const given = isSecretType(declared) ? '' : `, not ${quote(text)}`
    throw new TypeError(`${name} takes ${describeAllowed(declared)}${given}`)
  }
  if (!type.kind) return typedValue(text, values)

  const value = parseAsInferredType(text, type)
  if (value !== undefined) return value
  const kind = type.isCheckbox ? 'boolean' : type.kind
  throw new TypeError(`${name} takes a ${kind}, not ${quote(text)}; ${hintFor(kind)}add --json and give any JSON value`)
}

function hintFor(kind: string): string {
  if (kind === 'boolean') return 'give true or false, or '
  if (kind === 'number') return 'give a number, or '
  return ''
}

/** Returns the values at a path that show a type. With `'any'`, an index matches every element of its list. */
function typeExamplesAt(node: ValueNode, path: Path, indexMatch: 'exact' | 'any'): ValueNode[] {
  const [step, ...rest] = path
  if (step === undefined) return typeExamplesOf(node)
  const matchesAll = indexMatch === 'any' && typeof step === 'number' && node.kind === 'list'
  const matches = childrenOf(node).filter(([childStep]) => matchesAll || childStep === step)
  return matches.flatMap(([, child]) => typeExamplesAt(child, rest, indexMatch))
}

/** A null shows no type, but the value that it overrides may. */
function typeExamplesOf(node: ValueNode): ValueNode[] {
  if (kindOfValue(node) !== 'null') return [node]
  if (node.overridden) return typeExamplesOf(node.overridden)
  return []
}
