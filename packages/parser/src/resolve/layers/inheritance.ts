import { insert } from '../../base/source/edits.ts'
import { isConvertible } from '../../read/inline/text.ts'
import { typedValue } from '../../read/inline/typed.ts'
import type { Document } from '../../read/model/source-file.ts'
import type { Origin } from '../../read/model/value-node.ts'

const VARIABLE = /\$\{[a-z_]\w*(?::-.*)?\}/i
const SAYS_STRING = /<!--\s*mdconfig[^>]*\bvalues=string/

/** A file is read with its own options alone. For each that its base has, this tips on the first value that needs it. */
export function tipOnInheritance(document: Document, base: Document, merged: Origin, top: Document): void {
  const { directives, format, reporter } = document
  const own: Origin[] = []
  const visit = (origin: Origin): void => {
    if ((origin.document ?? top) === document && typeof origin.value === 'string' && !origin.declared) own.push(origin)
    for (const inner of origin.elements ?? origin.entries?.map((entry) => entry.origin) ?? []) visit(inner)
  }
  const tip = (option: string, needsIt: (origin: Origin) => unknown): void => {
    const origin = own.find(needsIt)
    if (origin && directives.extends)
      reporter
        .report('option-not-inherited', origin, option)
        .offer(`add ${option} to the options`, insert(directives.extends.start, `${option} `))
  }
  visit(merged)
  if (base.directives.variables && directives.variables === undefined)
    tip('variables', ({ value, pieces }) => pieces && VARIABLE.test(String(value)))
  // Over a base's value, that gives the type.
  if (base.format.values !== 'string' && format.values === 'string' && !SAYS_STRING.test(reporter.lines.text))
    tip(
      `values=${base.format.values}`,
      ({ value, pieces, isCheckbox, under }) =>
        !under && (isCheckbox || (pieces && isConvertible(pieces) && typedValue(String(value)) !== value)),
    )
}
