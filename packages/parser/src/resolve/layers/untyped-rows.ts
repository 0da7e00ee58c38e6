import { isConvertible } from '../../read/inline/text.ts'
import { typedValue } from '../../read/inline/typed.ts'
import { elementsOf, entriesOf, type ValueNode } from '../../read/model/value-node.ts'

/** Gives a tip where a row with no type has turned an override's boolean or number into a string, which is truthy. */
export function checkUntypedRows(node: ValueNode): void {
  for (const entry of entriesOf(node)) checkUntypedRows(entry.node)
  if (!node.file?.isOverride || !node.setting || node.setting.hasType) return

  const writtenTypes = [node, ...elementsOf(node)].map(writtenTypeOf)
  // A default that is text shows that a number, such as a postal code, is meant as text too.
  const isNumberUnexpected = writtenTypes.includes('number') && !hasDefault(node)
  if (!writtenTypes.includes('boolean') && !isNumberUnexpected) return
  node.file.reporter.report('override-text', node, {
    message: 'this value becomes a string, because its settings row has no type',
    hint: 'give the row a type, or quote the value if it is meant as text',
  })
}

/** Returns the type that a string was written as, or `undefined` if it was quoted or is not a string. */
function writtenTypeOf({ value, segments }: ValueNode): string | undefined {
  if (typeof value !== 'string' || !segments || !isConvertible(segments)) return undefined
  return typeof typedValue(value, 'json')
}

function hasDefault(node: ValueNode): boolean {
  if (!node.file?.isOverride) return node.kind !== 'unset'
  return node.overridden !== undefined && hasDefault(node.overridden)
}
