import { formatPath, type Path } from '../../base/data/path.ts'
import type { Span } from '../../base/source/span.ts'
import type { DeclaredType } from '../../read/model/declared-type.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { elementsOf, isCheckbox, isCollection, type SourceRef, type ValueNode } from '../../read/model/value-node.ts'
import { conformElement, mayBeNull } from '../../read/types/conform.ts'
import { describeAllowed, nameOfDeclared } from '../../read/types/declared.ts'
import { defaultsToNull, kindOfValue } from '../../read/types/type.ts'

interface Mismatch {
  value: ValueNode
  path: Path
  /** The earlier value or the settings row that decides the type. */
  typeSource: Span & { file?: SourceRef | undefined }
}

/** The parts of the message: the expected type, the texts that it accepts, and what was found instead. */
interface MismatchDetails {
  kind: string
  allowed?: string
  found?: string
}

/** Reports a value of the wrong type in its own file. A node that has no `file` comes from `main`. */
export function reportWrongType(main: SourceFile, mismatch: Mismatch, details: MismatchDetails): void {
  const { value, path, typeSource } = mismatch
  const { reporter } = typeSource.file ?? main
  const place = `${reporter.file ?? 'the base'}:${reporter.lines.position(typeSource.start).line}`
  const related = { start: typeSource.start, end: typeSource.end, message: `set in ${place}`, reporter }

  const valueFile = value.file ?? main
  const found = describeNonText(value)
  valueFile.reporter.report('wrong-type', value, { path: formatPath(path), place, found, ...details }, related)
}

/** Reports a value that does not fit its row's type. If a list has a null, it reports that element. */
export function reportWrongSetting(main: SourceFile, mismatch: Mismatch, declared: DeclaredType): void {
  const elements = declared.isList && !isWrittenAsText(mismatch.value) ? elementsOf(mismatch.value) : []
  const index = elements.findIndex((element) => mayBeNull(element) && !conformElement(element, declared))
  const element = elements[index]
  if (element) {
    const path = [...mismatch.path, index]
    reportWrongSetting(main, { ...mismatch, value: element, path }, { ...declared, isList: false })
    return
  }
  reportWrongType(main, mismatch, { kind: nameOfDeclared(declared), allowed: describeAllowed(declared) })
}

/** Whether a value is a scalar, or a collection that was written inline, as `[]` is. */
export function isWrittenAsText(node: ValueNode): boolean {
  return !isCollection(node) || node.segments !== undefined
}

function describeNonText(node: ValueNode): string | undefined {
  if (isCheckbox(node)) return 'a checkbox'
  if (node.value === null) return 'null'
  if (defaultsToNull(node)) return 'null when its variable is not set'
  if (isWrittenAsText(node)) return undefined
  return `a ${kindOfValue(node)}`
}
