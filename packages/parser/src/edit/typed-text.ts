import { quote } from '../diagnostics/printable.ts'
import { typedValue } from '../inline/typed.ts'
import type { Format } from '../model/options.ts'
import type { Origin, Value } from '../model/origin.ts'
import { formatPath, type Path } from '../model/path.ts'
import { type Kind, kindOfValue } from '../type/conform.ts'

/** Reads a text as the type of the value at a path, or else of its like neighbours, or else as the file would. */
export function valueOfText(text: string, whole: Origin, path: Path, values: Format['values']): Value {
  const own = modelsAt([whole], path, false)
  const models = own.length > 0 ? own : modelsAt([whole], path, true)
  const kinds = new Set(models.map((model): Kind => (model.isCheckbox ? 'boolean' : kindOfValue(model))))
  const [kind] = kinds
  if (!kind || kinds.size > 1) return typedValue(text, values)
  if (kind === 'string') return text
  const value = typedValue(text, 'json')
  // Without typed values, a checkbox is the string "true" or "false".
  if (typeof value === kind) return models.every((one) => kindOfValue(one) === 'string') ? String(value) : value
  const place = formatPath(path) || 'the config'
  const fix = kind === 'boolean' ? 'give true or false, or ' : kind === 'number' ? 'give a number, or ' : ''
  throw new TypeError(`${place} takes a ${kind}, not ${quote(text)}; ${fix}add --json and give any JSON value`)
}

/** The values at a path that tell a type. With `anyIndex`, an index stands for every element of its list. */
function modelsAt(origins: Origin[], [step, ...rest]: Path, anyIndex: boolean): Origin[] {
  if (step === undefined) return origins.flatMap(typedOf)
  const inner = origins.flatMap(({ entries = [], elements = [] }) =>
    typeof step === 'string'
      ? entries.filter(({ key }) => key.name === step).map(({ origin }) => origin)
      : elements.filter((_, index) => anyIndex || index === step),
  )
  return modelsAt(inner, rest, anyIndex)
}

/** A null tells no type, but the value that it replaced may. */
function typedOf(origin: Origin): Origin[] {
  if (kindOfValue(origin) !== 'null') return [origin]
  return origin.under ? typedOf(origin.under) : []
}
