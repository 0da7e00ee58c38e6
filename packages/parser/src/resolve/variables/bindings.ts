import { setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import { printable, shorten } from '../../base/diagnostics/printable.ts'
import type { DeclaredType } from '../../read/model/declared-type.ts'
import type { Setting } from '../../read/model/setting.ts'
import { variablesIn } from '../../read/model/template.ts'
import { childrenOf, type SourceRef, templateOf, type ValueNode } from '../../read/model/value-node.ts'
import { describeAllowed, nameOfDeclared } from '../../read/types/declared.ts'
import type { BindingSite, SettingBinding, TemplateBinding } from '../../runtime/bindings.ts'
import type { ResolvedConfig } from '../resolved-config.ts'

const MAX_DESCRIPTION_LENGTH = 300

type BindingPath = BindingSite['path']

/** A value that the running program must finish, because it has variables, is required but unset, or is a secret. */
export interface RuntimeBinding {
  node: ValueNode
  path: BindingPath
  /** The type from a settings table. A `${NAME}` outside such a table has none. */
  declared: DeclaredType | undefined
  template: TemplateBinding | undefined
  setting: SettingBinding | undefined
}

/** Lists the values of a config that are not finished yet. A parent comes before its children. */
export function findBindings(config: ResolvedConfig): RuntimeBinding[] {
  const bindings: RuntimeBinding[] = []
  const visit = (node: ValueNode, path: BindingPath): void => {
    if (!config.resolvedNodes.has(node)) {
      const template = bindTemplate(node, path, config.main)
      const setting = bindSetting(node, path, config.main)
      if (template || setting) bindings.push({ node, path, declared: node.declared, template, setting })
    }
    for (const [step, child] of childrenOf(node)) visit(child, [...path, step])
  }
  if (config.hasVariables) visit(config.mergedRoot, [])
  return bindings
}

function bindTemplate(node: ValueNode, path: BindingPath, main: SourceRef): TemplateBinding | undefined {
  const template = templateOf(node)
  if (!template) return undefined
  const type = parserKeyOf(node)
  // Any text is a valid string, so that needs no hint.
  const accepts = type === 'string' && !node.setting ? '' : describeAccepted(node)
  return { path, type, accepts, ...positionIn(node.file ?? main, node.start), parts: template.parts }
}

function bindSetting(node: ValueNode, path: BindingPath, main: SourceRef): SettingBinding | undefined {
  const { setting } = node
  if (!setting) return undefined
  const isSecret = node.declared?.name === 'secret'
  const isMissing = node.kind === 'unset' && setting.isRequired
  if (!setting.variable && !isSecret && !isMissing) return undefined

  const binding: SettingBinding = {
    path,
    type: parserKeyOf(node),
    accepts: printable(describeHowToSet(setting, describeAccepted(node), isSecret)),
    ...positionIn(setting.file ?? main, setting.rows[0].name.start),
    about: formatDescription(setting.description),
  }
  if (setting.variable) binding.name = setting.variable
  if (node.kind === 'unset') binding.unset = setting.isRequired ? 'required' : 'optional'
  if (isSecret) binding.isSecret = true
  return binding
}

function parserKeyOf(node: ValueNode): string {
  if (node.declared) return nameOfDeclared(node.declared)
  const type = templateOf(node)?.type ?? 'string'
  return type === 'boolean' ? 'flag' : type
}

function describeAccepted(node: ValueNode): string {
  if (parserKeyOf(node) === 'flag') return 'true, false, 1 or 0'
  return describeAllowed(node.declared ?? { name: 'number' })
}

function describeHowToSet({ variable }: Setting, accepted: string, isSecret: boolean): string {
  if (!variable) return `set it in a layer or an override, to ${accepted}`
  if (isSecret) return `set it to ${accepted}, or name a file that holds it in ${variable}_FILE`
  return `set it to ${accepted}`
}

function formatDescription(description: string): string {
  if (!description) return ''
  return ` (${printable(shorten(description, MAX_DESCRIPTION_LENGTH)).replace(/\.$/, '')})`
}

function positionIn({ reporter }: SourceRef, offset: number): Pick<BindingSite, 'file' | 'line' | 'column'> {
  return { file: reporter.file ?? 'config', ...reporter.lines.position(offset) }
}

/** Whether any file gives a secret a value, even if a later file replaces that value. */
export function holdsSecret(config: ResolvedConfig): boolean {
  return findBindings(config).some(({ declared, node }) => declared?.name === 'secret' && wasEverSet(node))
}

function wasEverSet(node: ValueNode): boolean {
  if (node.kind !== 'unset') return true
  return node.overridden !== undefined && wasEverSet(node.overridden)
}

/** Returns the names of the variables that a value reads. */
export function variableNamesOf({ template, setting }: RuntimeBinding): string[] {
  const names = variablesIn(template?.parts).map((variable) => variable.name)
  return setting?.name ? [setting.name, ...names] : names
}

/** Returns the config's value with `null` for each bound setting that is unset, so that its key keeps the page's order. */
export function valueWithSlots(config: ResolvedConfig, bindings: readonly RuntimeBinding[]): Value {
  const slots = new Set(bindings.map((binding) => binding.node).filter((node) => node.kind === 'unset'))
  if (slots.size === 0) return config.value
  return addSlots(config.mergedRoot, config.value, slots)
}

function addSlots(node: ValueNode, value: Value, slots: ReadonlySet<ValueNode>): Value {
  if (node.kind === 'list' && Array.isArray(value)) {
    return value.map((item, index) => {
      const element = node.elements[index]
      return element ? addSlots(element, item, slots) : item
    })
  }
  if (node.kind !== 'map' || typeof value !== 'object' || value === null) return value

  const remaining = new Map(Object.entries(value))
  const map: ValueMap = {}
  for (const { key, node: child } of node.entries) {
    const item = remaining.get(key.name)
    remaining.delete(key.name)
    if (item !== undefined) setKey(map, key.name, addSlots(child, item, slots))
    else if (slots.has(child)) setKey(map, key.name, null)
  }
  // An inlined variable can have added keys that the page does not have.
  for (const [name, item] of remaining) setKey(map, name, item)
  return map
}
