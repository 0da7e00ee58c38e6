import { setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import { printable, shorten } from '../../base/diagnostics/printable.ts'
import type { Span } from '../../base/source/span.ts'
import type { DeclaredType } from '../../read/model/declared-type.ts'
import { isAnyJson, isSecretType } from '../../read/model/declared-type.ts'
import { oldVariablesOf, type Setting } from '../../read/model/setting.ts'
import { variablesIn } from '../../read/model/template.ts'
import { childrenOf, entriesOf, type SourceRef, templateOf, type ValueNode } from '../../read/model/value-node.ts'
import { describeAllowed, parserKeyFor, TYPES } from '../../read/types/declared.ts'
import type { BindingSite, NestedRow, Position, SettingBinding, TemplateBinding } from '../../runtime/bindings.ts'
import type { ResolvedConfig } from '../resolved-config.ts'
import { bindCondition } from './conditions.ts'
import { indexRows, linkRows, type RowIndex } from './row-references.ts'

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
  if (!config.hasVariables) return bindings
  const rows = indexRows(config.mergedRoot)
  const visit = (node: ValueNode, path: BindingPath): void => {
    if (!config.resolvedNodes.has(node)) {
      const template = bindTemplate(node, path, config.main, rows)
      const setting = bindSetting(node, path, config, rows)
      if (template || setting) bindings.push({ node, path, declared: node.declared, template, setting })
    }
    for (const [step, child] of childrenOf(node)) visit(child, [...path, step])
  }
  visit(config.mergedRoot, [])
  return bindings
}

function bindTemplate(
  node: ValueNode,
  path: BindingPath,
  main: SourceRef,
  rows: RowIndex,
): TemplateBinding | undefined {
  const template = templateOf(node)
  if (!template) return undefined
  const type = parserKeyOf(node)
  // Any text is a valid string, so that needs no hint.
  const accepts = type === 'string' && !node.setting ? '' : describeAccepted(node)
  const parts = node.setting ? linkRows(template.parts, rows) : template.parts
  return { path, type, accepts, ...positionIn(node.file ?? main, node.start), parts }
}

function bindSetting(
  node: ValueNode,
  path: BindingPath,
  config: ResolvedConfig,
  rowVariables: RowIndex,
): SettingBinding | undefined {
  const { setting } = node
  if (!setting) return undefined
  const isSecret = isSecretType(node.declared)
  const isMissing = node.kind === 'unset' && setting.isRequired
  const condition = bindCondition(config, { node, path }, rowVariables)
  if (!setting.variable && !isSecret && !condition && !isMissing) return undefined

  // A row named `NAME_FILE` owns that variable.
  const readsFile = isSecret && !!setting.variable && !rowVariables.has(`${setting.variable}_FILE`)
  const row = locateRow(node, setting)
  const binding: SettingBinding = {
    path,
    type: parserKeyOf(node),
    accepts: printable(describeHowToSet(setting, describeAccepted(node), readsFile)),
    ...positionIn(row.file ?? config.main, row.start),
    about: formatDescription(setting.description),
  }
  if (setting.variable) binding.name = setting.variable
  if (node.kind === 'unset') binding.unset = setting.isRequired ? 'required' : 'optional'
  if (condition) binding.condition = condition
  const oldNames = oldVariablesOf(setting)
  if (oldNames.length > 0) binding.oldNames = oldNames
  if (isSecret) binding.isSecret = true
  if (readsFile) binding.readsFile = true
  if (node.declared?.allowsEmpty) binding.allowsEmpty = true
  if (setting.mergesObject && node.declared?.name === 'object' && !node.declared.isList) binding.merges = true
  const rows = setting.variable ? nestedRowsOf(node) : []
  if (rows.length > 0) binding.rows = rows
  return binding
}

/** Lists the nodes that have a settings row, among a node and everything inside it. */
function rowsIn(node: ValueNode): ValueNode[] {
  const inside = childrenOf(node).flatMap(([, child]) => rowsIn(child))
  return node.setting ? [node, ...inside] : inside
}

function nestedRowsOf(parent: ValueNode): NestedRow[] {
  const nestedRows: NestedRow[] = []
  for (const { key, node } of entriesOf(parent)) {
    const row: NestedRow = { key: key.name }
    const rows = nestedRowsOf(node)
    if (rows.length > 0) row.rows = rows
    if (node.setting && node.declared) {
      row.type = parserKeyFor(node.declared)
      row.accepts = printable(describeAllowed(node.declared))
      if (node.setting.variable) row.name = node.setting.variable
      const canBeUnset = node.kind === 'unset' || (node.setting.isOptional && !row.rows)
      if (canBeUnset && !isAnyJson(node.declared)) row.isOptional = true
    }
    if (row.type || row.rows) nestedRows.push(row)
  }
  return nestedRows
}

/** Returns the types of the rows under a row, whose parsers are needed to check the JSON in that row's variable. */
export function nestedTypesOf({ node, setting }: RuntimeBinding): DeclaredType[] {
  if (!setting?.rows) return []
  return rowsIn(node).flatMap((row) => row.declared ?? [])
}

/** Whether a variable of this type can be JSON with a number that `JSON.parse` would round. */
export function canRoundNumbers({ name, isList, choices }: DeclaredType): boolean {
  return TYPES[name].kind === 'map' || (name === 'number' && isList === true && !choices)
}

/** Returns the name in the row that a setting's errors point to. If a later row discarded its value, it is that row. */
export function locateRow(
  node: ValueNode,
  setting: Setting & { file?: SourceRef },
): Span & { file?: SourceRef | undefined } {
  if (node.kind === 'unset' && setting.isRequired && wasEverSet(node)) return node
  return { ...setting.rows[0].name, file: setting.file }
}

function parserKeyOf(node: ValueNode): string {
  if (node.declared) return parserKeyFor(node.declared)
  return templateOf(node)?.type ?? 'string'
}

function describeAccepted(node: ValueNode): string {
  const allowed = describeAllowed(node.declared ?? { name: parserKeyOf(node) === 'boolean' ? 'boolean' : 'number' })
  const isJson = node.declared && TYPES[node.declared.name].kind === 'map'
  return isJson ? `${allowed}, with quotation marks around any integer of more than 15 digits` : allowed
}

function describeHowToSet({ variable }: Setting, accepted: string, readsFile: boolean): string {
  if (!variable) return `set it in a layer or an override, to ${accepted}`
  if (readsFile) return `set it to ${accepted}, or name a file that holds it in ${variable}_FILE`
  return `set it to ${accepted}`
}

function formatDescription(description: string): string {
  if (!description) return ''
  return ` (${printable(shorten(description, MAX_DESCRIPTION_LENGTH)).replace(/\.$/, '')})`
}

export function positionIn({ reporter }: SourceRef, offset: number): Position {
  return { file: reporter.file ?? 'config', ...reporter.lines.position(offset) }
}

/** Whether any file gives a secret a value, even if a later file replaces that value. */
export function holdsSecret(config: ResolvedConfig): boolean {
  return findBindings(config).some(({ declared, node }) => isSecretType(declared) && wasEverSet(node))
}

function wasEverSet(node: ValueNode): boolean {
  if (node.kind !== 'unset') return true
  return node.overridden !== undefined && wasEverSet(node.overridden)
}

/** Whether any of the rows is required only in some environments. */
export function needsEnvironment(bindings: readonly RuntimeBinding[]): boolean {
  return bindings.some((binding) => binding.setting?.condition?.environments)
}

/** Returns the names of the variables that a value reads, including its old names. */
export function allVariableNamesOf(binding: RuntimeBinding): string[] {
  return [...variableNamesOf(binding), ...(binding.setting?.oldNames ?? [])]
}

/** Returns the current names of the variables that a value reads. */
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
