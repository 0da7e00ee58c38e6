import { formatPath, valueAt } from '../../base/data/path.ts'
import type { Value } from '../../base/data/value.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import type { ResolvedConfig } from '../../resolve/resolved-config.ts'
import { withBaseSections } from './base-sections.ts'
import { addedDiagnostic, change } from './change.ts'
import { changed, EditError, type EditPath, refusalOf } from './change-data.ts'
import { asText, dataOf, firstDifference, hasVariables } from './compare.ts'
import { respell } from './respell.ts'
import { withLoneParents } from './setting-rows.ts'

/** One file of a config that may have bases and layers. */
export interface EditedFile {
  source: string
  /** The file alone, with this text. */
  read(text: string): SourceFile
  /** The merged config with this text: in the environment that is edited, then in the others that the file is part of. */
  readMerged(text: string): [ResolvedConfig, ...ResolvedConfig[]]
  /** Of a layer. */
  main?: SourceFile | undefined
}

/** Like `change`, but the path and the value are those of the merged config. */
export function changeMerged(file: EditedFile, given: EditPath, value: Value | undefined): string {
  const { source, main } = file
  const document = file.read(source)
  const configs = file.readMerged(source)
  const path = value === undefined ? withLoneParents(configs[0].mergedRoot, given) : given
  const refuse = refusalOf(path, value, document.reporter.file)
  const edit = (at: EditPath, to: Value | undefined, text = source): string =>
    change(text, at, to, { ...document.format, file: document.reporter.file }, main)
  if (!configs[0].isMerged) return edit(path, value)

  const own = dataOf(document.root)
  const merged = dataOf(configs[0].mergedRoot)
  const wanted = changed(merged, path, value, refuse)
  if (!firstDifference(wanted, merged)) return source
  // Lists do not merge, so a file has the whole of one or nothing.
  const index = path.findIndex((step) => typeof step === 'number')
  const unit = index < 0 ? path : path.slice(0, index)
  const unitValue = valueAt(wanted, unit)
  const isInherited = index < 0 ? valueAt(own, path) === undefined : !Array.isArray(valueAt(own, unit))
  if (isInherited && unitValue === undefined) refuse('it comes from a base; remove it there, or set another value here')
  if (isInherited && unitValue !== undefined && hasVariables(unitValue))
    refuse(`${formatPath(unit) || 'the list'} holds variables; copy it to this file by hand first`)

  const faultOf = (text: string): string | undefined => {
    const after = file.readMerged(text)
    const added = after.map((config, at) => addedDiagnostic(configs[at] ?? config, config)).find(Boolean)
    if (added?.code === 'unknown-key' && value === undefined)
      return `the layer ${added.file} sets it too, on line ${added.line}; remove it there first`
    if (added)
      return `${added.file} would get the ${added.severity} ${added.code}, since ${added.message}; ${added.hint}`
    // Where a key is removed, the base's value shows again.
    const got = dataOf(after[0].mergedRoot)
    const difference = firstDifference(wanted, unitValue === undefined ? changed(got, path, undefined, refuse) : got)
    if (!difference) return undefined
    return `after the merge, ${formatPath(difference.path) || 'the config'} would have another value; edit the base too`
  }
  const candidates = [() => (isInherited ? edit(unit, unitValue) : edit(path, value))]
  if (document.format.values === 'string' && unitValue !== undefined && !hasVariables(unitValue))
    candidates.push(
      () => edit(path, value === undefined ? value : asText(value)),
      () => edit(unit, asText(unitValue)),
    )

  const sectioned = isInherited ? withBaseSections(source, document, configs[0], unit) : source
  if (sectioned !== source) candidates.unshift(() => edit(unit, unitValue, sectioned))

  let cause: string | EditError | undefined
  for (const candidate of candidates) {
    try {
      const text = candidate()
      const fault = faultOf(text)
      if (!fault) {
        const spelt = respell(text, file.read(text), document, configs[0])
        return spelt === text || faultOf(spelt) ? text : spelt
      }
      cause ??= fault
    } catch (thrown) {
      if (!(thrown instanceof EditError)) throw thrown
      cause ??= thrown
    }
  }
  if (cause instanceof EditError) throw cause
  return refuse(String(cause))
}
