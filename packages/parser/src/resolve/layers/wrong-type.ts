import { formatPath, type Path } from '../../base/data/path.ts'
import type { Span } from '../../base/source/span.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import type { SourceRef, ValueNode } from '../../read/model/value-node.ts'
import { kindOfValue } from '../../read/types/type.ts'

type Placed = Span & { file?: SourceRef | undefined }

/** Reports a value that is not of the type which `model` gives it. `top` is the document whose origins name none. */
export function reportWrongType(
  top: SourceFile,
  { value, path, model }: { value: ValueNode; path: Path; model: Placed },
  type: { kind: string; allowed?: string; found?: string },
): void {
  const { reporter } = model.file ?? top
  const place = `${reporter.file ?? 'the base'}:${reporter.lines.position(model.start).line}`
  const related = { start: model.start, end: model.end, message: `set in ${place}`, reporter }
  const isText = value.segments !== undefined || (!value.entries && !value.elements)
  const found = value.isCheckbox ? 'a checkbox' : isText ? undefined : `a ${kindOfValue(value)}`
  const own = (value.file ?? top).reporter
  own.report('wrong-type', value, { path: formatPath(path), place, found, ...type }, related)
}
