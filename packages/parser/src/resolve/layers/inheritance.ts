import { insert } from '../../base/source/edits.ts'
import { isConvertible } from '../../read/inline/text.ts'
import { typedValue } from '../../read/inline/typed.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import type { ValueNode } from '../../read/model/value-node.ts'

const VARIABLE = /\$\{[a-z_]\w*(?::-.*)?\}/i
const SAYS_STRING = /<!--\s*mdconfig[^>]*\bvalues=string/

/** A file is read with its own options alone. For each that its base has, this tips on the first value that needs it. */
export function tipOnInheritance(document: SourceFile, base: SourceFile, merged: ValueNode, top: SourceFile): void {
  const { directives, format, reporter } = document
  const own: ValueNode[] = []
  const visit = (node: ValueNode): void => {
    if ((node.file ?? top) === document && typeof node.value === 'string' && !node.declared) own.push(node)
    for (const inner of node.elements ?? node.entries?.map((entry) => entry.node) ?? []) visit(inner)
  }
  const tip = (option: string, needsIt: (node: ValueNode) => unknown): void => {
    const node = own.find(needsIt)
    if (node && directives.extends)
      reporter
        .report('option-not-inherited', node, option)
        .offer(`add ${option} to the options`, insert(directives.extends.start, `${option} `))
  }
  visit(merged)
  if (base.directives.variables && directives.variables === undefined)
    tip('variables', ({ value, segments }) => segments && VARIABLE.test(String(value)))
  // Over a base's value, that gives the type.
  if (base.format.values !== 'string' && format.values === 'string' && !SAYS_STRING.test(reporter.lines.text))
    tip(
      `values=${base.format.values}`,
      ({ value, segments, isCheckbox, overridden: under }) =>
        !under && (isCheckbox || (segments && isConvertible(segments) && typedValue(String(value)) !== value)),
    )
}
