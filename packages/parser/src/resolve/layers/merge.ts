/**
 * How the sources of a value combine. From lowest to highest precedence, they are:
 *
 * 1. the base that the main file extends, and then the base's layer for the environment (stack.ts);
 * 2. the main file, and then its layer for the environment (stack.ts);
 * 3. the override files, in order (overrides.ts);
 * 4. the environment variable of the value's settings row, if it is set (../variables).
 *
 * `Merge` combines the files, one at a time. Maps merge by key, and every other value is replaced whole. The new value is
 * converted to the type of the old one, so `port: 8080` in a layer is a number if the main file's port is.
 *
 * No variable is read here, and the two kinds of variable behave differently as a result. A row's variable belongs to
 * `node.setting`, which is carried over to each new value, so it wins over every file. A `${NAME}` belongs to the value,
 * so it is gone once a later file replaces that value.
 */
import { formatPath, type Path } from '../../base/data/path.ts'
import {
  type Entry,
  isCollection,
  type Key,
  type MapNode,
  type ValueNode,
  variablesUnder,
  withEntries,
} from '../../read/model/value-node.ts'
import { conform } from '../../read/types/conform.ts'
import { Type } from '../../read/types/type.ts'
import { reportIgnoredParts } from './ignored-rows.ts'
import {
  addsNull,
  conformToSetting,
  demandsNewValue,
  discardValue,
  hasNestedRows,
  type MergedRows,
  mergeRows,
  withChosenWord,
  withoutSetting,
} from './merge-setting.ts'
import type { MergeStep } from './merge-step.ts'
import { keysMissingFrom, NewKeyChecker } from './new-keys.ts'
import { ReplacementChecker } from './replacement.ts'
import { reportWrongSetting, reportWrongType } from './wrong-type.ts'

/** Merges one file over the result of the files before it, and returns the new root. Neither tree is changed. */
export function mergeFile(step: MergeStep, lower: ValueNode, upper: ValueNode): ValueNode {
  return new Merge(step).mergeValues(lower, upper, [], false)
}

/**
 * In every method, `lower` is the value so far and `upper` is the value from the file that is being merged. `isFreeForm`
 * is true inside a setting of type `object` or `json`, which accepts any keys and any values.
 */
class Merge {
  readonly #step: MergeStep
  readonly #newKeys: NewKeyChecker
  readonly #replacements: ReplacementChecker

  constructor(step: MergeStep) {
    this.#step = step
    this.#newKeys = new NewKeyChecker(step)
    this.#replacements = new ReplacementChecker(step.main, this.#newKeys)
  }

  mergeValues(lower: ValueNode, upper: ValueNode, path: Path, isFreeForm: boolean): ValueNode {
    if (lower.setting || upper.setting) return this.#mergeSetting(lower, upper, path)
    return this.#mergePlainValues(lower, upper, path, isFreeForm)
  }

  /** Merges values whose type is not declared. A value that replaces another keeps the old one as `overridden`. */
  #mergePlainValues(lower: ValueNode, upper: ValueNode, path: Path, isFreeForm: boolean): ValueNode {
    if (lower.kind === 'map' && upper.kind === 'map') {
      this.#checkEmptyMap(lower, upper, path)
      return this.#mergeMaps(lower, upper, path, isFreeForm)
    }
    this.#checkReplacedVariable(lower, upper, path)
    // An empty file changes nothing, even if the root under it is a list.
    if (path.length === 0 && isEmptyMap(upper)) return lower
    if (isFreeForm && !this.#keepsNestedRows(lower, upper, path)) return lower

    const type = new Type([lower])
    const replacement = isFreeForm ? conformIfPossible(upper, type) : this.#replacements.conform(upper, type, path)
    return { ...replacement, overridden: lower }
  }

  #mergeMaps(lower: MapNode, upper: MapNode, path: Path, isFreeForm: boolean): MapNode {
    const entries = new Map<string, Entry>(lower.entries.map((entry) => [entry.key.name, entry]))
    const lowerKeys = lower.entries.map((entry) => entry.key)
    const unusedKeys = keysMissingFrom(upper, lowerKeys)
    // An empty map is a placeholder for whatever keys a later file gives it.
    const acceptsAnyKey = isFreeForm || lower.entries.length === 0

    for (const { key, node } of upper.entries) {
      const existing = entries.get(key.name)
      if (existing) {
        const merged = this.mergeValues(existing.node, node, [...path, key.name], isFreeForm)
        entries.set(key.name, { key: this.#chooseKey(existing.key, key), node: merged })
      } else {
        if (!acceptsAnyKey) this.#newKeys.checkMapKey(key, unusedKeys, path)
        entries.set(key.name, { key, node })
      }
    }
    return withEntries(lower, [...entries.values()])
  }

  /** A key carries the documentation. The first one stays, unless an extension documents it again in a settings row. */
  #chooseKey(lower: Key, upper: Key): Key {
    const isDocumentedRow = upper.setting !== undefined && upper.notes.length > 0
    return this.#step.stage === 'extension' && isDocumentedRow ? upper : lower
  }

  /** Merges values of which at least one has a settings row. The result keeps the row's type and its variable. */
  #mergeSetting(lower: ValueNode, written: ValueNode, path: Path): ValueNode {
    const { stage } = this.#step
    const rows = mergeRows(lower, written, stage)
    const upper = withChosenWord(written, rows.declared)
    const unset = demandsNewValue(lower, upper, stage) ? discardValue(lower, upper, rows) : undefined
    const merged = unset ?? this.#mergeSettingValue(lower, upper, path, rows)
    reportIgnoredParts(this.#step, { lower, upper, merged }, path)
    return merged
  }

  #mergeSettingValue(lower: ValueNode, upper: ValueNode, path: Path, { setting, declared }: MergedRows): ValueNode {
    // A row without a default gives no value, so the value under it stays.
    const hasNewValue = upper.kind !== 'unset'
    const candidate = hasNewValue ? upper : lower

    // The row has no type if it only documents a value such as a section, which then merges as it would without the row.
    if (!declared) {
      if (!hasNewValue) return { ...lower, setting }
      return { ...this.#mergePlainValues(withoutSetting(lower), upper, path, false), setting }
    }

    const isFalseNull = this.#step.stage === 'override' && addsNull(candidate, lower, declared)
    const value = isFalseNull ? undefined : conformToSetting(candidate, lower, setting, declared)
    if (!value) {
      const typeSource = { ...setting.rows[0].name, file: setting.file }
      reportWrongSetting(this.#step.main, { value: candidate, path, typeSource }, declared)
      return lower
    }
    const isRedefined = this.#step.stage === 'extension' && upper.setting?.hasType && declared.name !== 'json'
    if (!isRedefined && !this.#keepsNestedRows(lower, value, path)) return lower

    if (hasNewValue && lower.kind === 'map' && value.kind === 'map') {
      return { ...this.#mergeMaps(lower, value, path, true), setting, declared }
    }
    return { ...value, setting, declared, overridden: lower }
  }

  /** Reports a value that would replace a map whose keys have rows, because their types would no longer hold. */
  #keepsNestedRows(lower: ValueNode, upper: ValueNode, path: Path): boolean {
    if (upper.kind === 'map' || !hasNestedRows(lower)) return true
    reportWrongType(this.#step.main, { value: upper, path, typeSource: lower }, { kind: 'map' })
    return false
  }

  /** The author of `{}` may expect it to clear a map, but it merges like any other map and so changes nothing. */
  #checkEmptyMap(lower: MapNode, upper: MapNode, path: Path): void {
    if (isEmptyMap(lower) || !isEmptyMap(upper)) return
    const isWrittenInline = upper.segments !== undefined
    const isInsideOverride = this.#step.stage === 'override' && path.length > 0
    if (isWrittenInline || isInsideOverride) this.#step.file.reporter.report('empty-over-map', upper, formatPath(path))
  }

  /** The author of a fixed value may not expect it to disable the `${NAME}` under it. An override is meant to do that. */
  #checkReplacedVariable(lower: ValueNode, upper: ValueNode, path: Path): void {
    if (this.#step.stage === 'override') return
    const [name] = variablesUnder(lower)
    if (!name || variablesUnder(upper).length > 0) return
    this.#step.file.reporter.report('variable-replaced', upper, { path: formatPath(path), name })
  }
}

/** Inside a free-form setting, a scalar takes the old value's type if it can, and any other value is accepted as it is. */
function conformIfPossible(node: ValueNode, type: Type): ValueNode {
  if (isCollection(node)) return node
  return conform(node, type) ?? node
}

function isEmptyMap(node: ValueNode): boolean {
  return node.kind === 'map' && node.entries.length === 0
}
