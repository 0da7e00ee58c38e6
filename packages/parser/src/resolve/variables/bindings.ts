import { setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import { printable, shorten } from '../../base/diagnostics/printable.ts'
import type { DeclaredType } from '../../read/model/declared-type.ts'
import type { Setting } from '../../read/model/setting.ts'
import { variablesIn } from '../../read/model/template.ts'
import type { SourceRef, ValueNode } from '../../read/model/value-node.ts'
import { describeAllowed, nameOfDeclared } from '../../read/types/declared.ts'
import type { BindingSite, SettingBinding, TemplateBinding } from '../../runtime/bindings.ts'
import type { ResolvedConfig } from '../resolved-config.ts'

const LONGEST_DESCRIPTION = 300

/** A value that only the running program can finish: it has variables, must yet be set, or is a secret. */
export interface RuntimeBinding {
  node: ValueNode
  path: BindingSite['path']
  /** Nothing for a `${NAME}` outside a settings table. */
  declared: DeclaredType | undefined
  template: TemplateBinding | undefined
  setting: SettingBinding | undefined
}

/** Each value of a merged document that still waits. A parent comes before what it holds. */
export function findBindings(config: ResolvedConfig): RuntimeBinding[] {
  const found: RuntimeBinding[] = []
  const visit = (node: ValueNode, path: BindingSite['path']): void => {
    const { template, setting, declared, file: document = config.main } = node
    if ((template || setting) && !config.resolvedNodes.has(node)) {
      const type = declared
        ? nameOfDeclared(declared)
        : template?.type === 'boolean'
          ? 'flag'
          : (template?.type ?? 'string')
      const takes = type === 'flag' ? 'true, false, 1 or 0' : describeAllowed(declared ?? { name: 'number' })
      const place = { path, type, takes: type === 'string' && !setting ? '' : takes }
      const own = template && { ...place, ...positionOf(document, node.start), parts: template.parts }
      const row =
        setting &&
        settingUse(node, setting, { ...place, ...positionOf(setting.file ?? config.main, setting.rows[0].name.start) })
      if (own || row) found.push({ node, path, declared, template: own, setting: row })
    }
    for (const [index, element] of node.elements?.entries() ?? []) visit(element, [...path, index])
    for (const { key, node: inner } of node.entries ?? []) visit(inner, [...path, key.name])
  }
  if (config.hasVariables) visit(config.mergedRoot, [])
  return found
}

/** Whether one of the config's files gives a secret a value, be that the last word or not. */
export function holdsSecret(config: ResolvedConfig): boolean {
  const isSet = (node?: ValueNode): boolean => node !== undefined && (!node.isAbsent || isSet(node.overridden))
  return findBindings(config).some(({ declared, node }) => declared?.name === 'secret' && isSet(node))
}

function positionOf({ reporter }: SourceRef, offset: number): Pick<BindingSite, 'file' | 'line' | 'column'> {
  return { file: reporter.file ?? 'config', ...reporter.lines.position(offset) }
}

function settingUse(
  { isAbsent, declared }: ValueNode,
  setting: Setting,
  place: BindingSite,
): SettingBinding | undefined {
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
export function variableNamesOf({ template, setting }: RuntimeBinding): string[] {
  const inParts = variablesIn(template?.parts).map(({ name }) => name)
  return setting?.name ? [setting.name, ...inParts] : inParts
}

/** The config's value, with `null` for each of the waiting settings that has none, so that its key keeps its place. */
export function valueWithSlots({ mergedRoot: whole }: ResolvedConfig, bindings: readonly RuntimeBinding[]): Value {
  const slots = new Set<ValueNode>(bindings.flatMap(({ node }) => (node.isAbsent ? node : [])))
  const visit = ({ entries, elements }: ValueNode, value: Value): Value => {
    if (elements && Array.isArray(value)) return value.map((one, at) => (elements[at] ? visit(elements[at], one) : one))
    if (!entries || typeof value !== 'object' || value === null) return value
    const map: ValueMap = {}
    for (const {
      key: { name },
      node,
    } of entries)
      if (Object.hasOwn(value, name)) setKey(map, name, visit(node, (value as ValueMap)[name] as Value))
      else if (slots.has(node)) setKey(map, name, null)
    return { ...map, ...value, ...map }
  }
  return slots.size > 0 ? visit(whole, whole.value) : whole.value
}
