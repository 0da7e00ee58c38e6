import { isConvertible } from '../../read/inline/text.ts'
import { type DeclaredType, isAnyJson } from '../../read/model/declared-type.ts'
import type { Setting } from '../../read/model/setting.ts'
import { baseOf, entriesOf, unsetNode, type ValueNode } from '../../read/model/value-node.ts'
import { conform } from '../../read/types/conform.ts'
import { findChoice, TYPES } from '../../read/types/declared.ts'
import { inferDeclaredType } from '../../read/types/infer.ts'
import { defaultsToNull } from '../../read/types/type.ts'
import type { Stage } from './merge-step.ts'

/** A setting together with the file that its rows are in. */
type NodeSetting = NonNullable<ValueNode['setting']>

/** The rules that apply to a value after a merge. */
export interface MergedRows {
  setting: NodeSetting
  declared: DeclaredType | undefined
}

/**
 * Decides which row describes a value after a merge. At least one of the two nodes must have a row.
 *
 * The row that came first holds for every later value. Only a file that extends another can redefine it: if a layer or an
 * override repeats the row, it can only give a value or require one (see `demandsNewValue`).
 */
export function mergeRows(lower: ValueNode, upper: ValueNode, stage: Stage): MergedRows {
  const canDefineRow = stage === 'extension' || !lower.setting
  if (!upper.setting || !canDefineRow) {
    const setting = lower.setting as NodeSetting
    return { setting, declared: inheritedType(lower, setting) }
  }

  const setting = redefineSetting(lower, upper.setting)
  if (upper.setting.hasType) return { setting, declared: upper.declared }
  return { setting, declared: inheritedType(lower, setting) }
}

/** A new row inherits what it leaves out. It can make a setting required, but it cannot make one optional. */
function redefineSetting(lower: ValueNode, row: NodeSetting): NodeSetting {
  const wasRequired = lower.setting?.isRequired === true
  const wasOptional = lower.kind === 'unset' && !wasRequired
  const oldDescription = lower.setting?.description ?? ''
  return {
    ...row,
    variable: row.variable ?? lower.setting?.variable,
    isRequired: row.isRequired || wasRequired,
    condition: row.condition ?? lower.setting?.condition,
    oldNames: [...row.oldNames, ...(lower.setting?.oldNames ?? [])],
    isPublic: row.isPublic ?? lower.setting?.isPublic,
    isOptional: row.isOptional && wasOptional,
    description: row.description || oldDescription,
  }
}

/** Unless a new row names a type, the type comes from the value that is being replaced. */
function inheritedType(lower: ValueNode, setting: Setting): DeclaredType | undefined {
  return lower.declared ?? inferDeclaredType(lower, setting.variable !== undefined)
}

/**
 * Whether a row that is required and has no default discards the value under it, such as a default for development.
 * A layer always does that. In other files, a row that was already required is only being repeated.
 */
export function demandsNewValue(lower: ValueNode, upper: ValueNode, stage: Stage): boolean {
  if (upper.kind !== 'unset' || !upper.setting?.isRequired) return false
  return stage === 'layer' || !lower.setting?.isRequired
}

/** Returns a required setting without a value in place of `lower`, or `undefined` if that would discard other rows. */
export function discardValue(lower: ValueNode, upper: ValueNode, rows: MergedRows): ValueNode | undefined {
  if (hasNestedRows(lower) || (lower.kind === 'map' && !rows.declared)) return undefined
  const setting = { ...rows.setting, isRequired: true, isOptional: false, default: undefined }
  const declared = rows.declared ?? inferDeclaredType(lower, true) ?? { name: 'string' }
  return { ...upper, setting, declared, overridden: lower }
}

/** A row without a type cannot know that its default, such as `none`, is one of the choices of an earlier row. */
export function withChosenWord(node: ValueNode, declared: DeclaredType | undefined): ValueNode {
  const word = node.setting?.blankWord
  if (node.kind !== 'unset' || !word) return node
  const value = findChoice(declared, word.text)
  if (value === undefined) return node
  return { ...baseOf(node), kind: 'scalar', start: word.start, end: word.end, value }
}

/** Whether rows such as `db.port` describe keys inside a value. Such a value must stay a map. */
export function hasNestedRows(node: ValueNode): boolean {
  return entriesOf(node).some((entry) => entry.node.setting !== undefined || hasNestedRows(entry.node))
}

/** Whether an override's `${NAME:-null}` could give a null that the setting's type does not include. */
export function addsNull(node: ValueNode, lower: ValueNode, declared: DeclaredType): boolean {
  if (!defaultsToNull(node) || isAnyJson(declared)) return false
  const wasNull = lower.kind === 'scalar' && lower.value === null
  return !wasNull && !defaultsToNull(lower)
}

/** Converts the value that replaces `lower` to the type of its setting. Returns `undefined` if it does not fit. */
export function conformToSetting(
  node: ValueNode,
  lower: ValueNode,
  setting: Setting,
  declared: DeclaredType,
): ValueNode | undefined {
  if (node.kind === 'unset') return node
  if (!meansNull(node, declared)) return conform(node, declared)

  // A null unsets an optional setting. Any other setting accepts it only if its type already includes null.
  if (setting.isOptional) return { ...baseOf(node), ...unsetNode(node) }
  const wasNull = lower.kind === 'scalar' && lower.value === null
  if (wasNull || isAnyJson(declared)) return { ...baseOf(node), kind: 'scalar', value: null }
  return undefined
}

/** Without typed values, `null` is read as a string. It still means null, unless the setting accepts any text. */
function meansNull(node: ValueNode, declared: DeclaredType): boolean {
  if (node.value === null) return true
  if (node.value !== 'null' || acceptsAnyText(declared)) return false
  return isConvertible(node.segments ?? [])
}

function acceptsAnyText(declared: DeclaredType): boolean {
  return TYPES[declared.name].kind === 'string' && !declared.choices && !declared.isList
}

export function withoutSetting(node: ValueNode): ValueNode {
  const { setting: _setting, ...rest } = node
  return rest
}
