import type { Value } from '../../base/data/value.ts'
import { templateOf } from '../../read/model/value-node.ts'
import { kindOfDeclared } from '../../read/types/declared.ts'
import { PLACEHOLDER_TEXT } from '../../runtime/load-with-schema.ts'
import type { RuntimeBinding } from './bindings.ts'

/** Returns what a schema receives for a deferred variable. */
export function placeholderFor({ declared, node }: RuntimeBinding): Value {
  const placeholders = { string: PLACEHOLDER_TEXT, number: 1, boolean: false, null: null, list: [], map: {} }
  if (!declared) return placeholders[templateOf(node)?.type ?? 'string']
  const firstChoice = declared.isList ? undefined : declared.choices?.[0]
  return firstChoice ?? placeholders[kindOfDeclared(declared)]
}
