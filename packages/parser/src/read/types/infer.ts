import type { DeclaredType } from '../model/declared-type.ts'
import type { ScalarType } from '../model/template.ts'
import type { ValueNode } from '../model/value-node.ts'
import type { Kind } from './declared.ts'
import { Type } from './type.ts'

/**
 * Infers the type of a row that names none from its value.
 *
 * A map, a mixed list or `null` gets no type, so a map keeps the types of its keys. The exception is a value that
 * `isParsedFromText`, such as a variable or a Default cell, because a parser must be chosen for it.
 */
export function inferDeclaredType(node: ValueNode, isParsedFromText: boolean): DeclaredType | undefined {
  const type = new Type([node])
  const { kind, element } = type
  if (kind === 'string' && type.isCheckbox) return { name: 'string', choices: ['true', 'false'] }
  if (isScalarType(kind)) return { name: kind }
  if (element) return inferListType(element, isParsedFromText)
  if (!isParsedFromText) return undefined
  return { name: kind === 'map' ? 'object' : 'string' }
}

function inferListType(element: Type, isParsedFromText: boolean): DeclaredType | undefined {
  if (element.examples.length === 0) return { name: 'string', isList: true }
  const hasNull = element.nonNull.length < element.examples.length
  const kind = hasNull ? undefined : element.kind
  if (isScalarType(kind)) return { name: kind, isList: true }
  if (!isParsedFromText) return undefined
  return { name: kind === 'map' ? 'object' : 'json', isList: true }
}

function isScalarType(kind: Kind | undefined): kind is ScalarType {
  return kind === 'string' || kind === 'number' || kind === 'boolean'
}
