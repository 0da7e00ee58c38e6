import { setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import { printable, shorten } from '../../base/diagnostics/printable.ts'
import type { Declared } from '../../read/model/declared-type.ts'
import type { Setting } from '../../read/model/setting.ts'
import type { Document } from '../../read/model/source-file.ts'
import { variablesIn } from '../../read/model/template.ts'
import type { DocumentRef, Origin } from '../../read/model/value-node.ts'
import { allowedBy, nameOfDeclared } from '../../read/types/declared.ts'
import type { Place, SettingUse, Use } from '../../runtime/bindings.ts'

const LONGEST_DESCRIPTION = 300

/** A value that only the running program can finish: it has variables, must yet be set, or is a secret. */
export interface Waiting {
  origin: Origin
  path: Place['path']
  /** Nothing for a `${NAME}` outside a settings table. */
  declared: Declared | undefined
  template: Use | undefined
  setting: SettingUse | undefined
}

/** Each value of a merged document that still waits. A parent comes before what it holds. */
export function waitingIn(config: Document): Waiting[] {
  const found: Waiting[] = []
  const visit = (origin: Origin, path: Place['path']): void => {
    const { template, setting, declared, document = config } = origin
    if ((template || setting) && !config.filled.has(origin)) {
      const type = declared
        ? nameOfDeclared(declared)
        : template?.type === 'boolean'
          ? 'flag'
          : (template?.type ?? 'string')
      const takes = type === 'flag' ? 'true, false, 1 or 0' : allowedBy(declared ?? { name: 'number' })
      const place = { path, type, takes: type === 'string' && !setting ? '' : takes }
      const own = template && { ...place, ...positionOf(document, origin.start), parts: template.parts }
      const row =
        setting &&
        settingUse(origin, setting, { ...place, ...positionOf(setting.document ?? config, setting.rows[0].name.start) })
      if (own || row) found.push({ origin, path, declared, template: own, setting: row })
    }
    for (const [index, element] of origin.elements?.entries() ?? []) visit(element, [...path, index])
    for (const { key, origin: inner } of origin.entries ?? []) visit(inner, [...path, key.name])
  }
  if (config.hasVariables) visit(config.whole, [])
  return found
}

/** Whether one of the config's files gives a secret a value, be that the last word or not. */
export function holdsSecret(config: Document): boolean {
  const isSet = (origin?: Origin): boolean => origin !== undefined && (!origin.isAbsent || isSet(origin.under))
  return waitingIn(config).some(({ declared, origin }) => declared?.name === 'secret' && isSet(origin))
}

function positionOf({ reporter }: DocumentRef, offset: number): Pick<Place, 'file' | 'line' | 'column'> {
  return { file: reporter.file ?? 'config', ...reporter.lines.position(offset) }
}

function settingUse({ isAbsent, declared }: Origin, setting: Setting, place: Place): SettingUse | undefined {
  const { variable: name, isRequired, description } = setting
  const isSecret = declared?.name === 'secret'
  const unset = isAbsent && (isRequired ? 'required' : 'optional')
  if (!name && !isSecret && unset !== 'required') return undefined
  const way = !name ? 'in a layer or an override, to' : 'to'
  const other = name && isSecret ? `, or name a file that holds it in ${name}_FILE` : ''
  return {
    ...place,
    takes: printable(`set it ${way} ${place.takes}${other}`),
    about: description && ` (${printable(shorten(description, LONGEST_DESCRIPTION)).replace(/\.$/, '')})`,
    ...(name && { name }),
    ...(unset && { unset }),
    ...(isSecret && { isSecret }),
  }
}

/** The names of the variables that a value reads. */
export function namesOf({ template, setting }: Waiting): string[] {
  const inParts = variablesIn(template?.parts).map(({ name }) => name)
  return setting?.name ? [setting.name, ...inParts] : inParts
}

/** The config's value, with `null` for each of the waiting settings that has none, so that its key keeps its place. */
export function valueWithSlots({ whole }: Document, waiting: readonly Waiting[]): Value {
  const slots = new Set(waiting.flatMap(({ origin }) => (origin.isAbsent ? origin : [])))
  const visit = ({ entries, elements }: Origin, value: Value): Value => {
    if (elements && Array.isArray(value)) return value.map((one, at) => (elements[at] ? visit(elements[at], one) : one))
    if (!entries || typeof value !== 'object' || value === null) return value
    const map: ValueMap = {}
    for (const {
      key: { name },
      origin,
    } of entries)
      if (Object.hasOwn(value, name)) setKey(map, name, visit(origin, (value as ValueMap)[name] as Value))
      else if (slots.has(origin)) setKey(map, name, null)
    return { ...map, ...value, ...map }
  }
  return slots.size > 0 ? visit(whole, whole.value) : whole.value
}
