import { formatPath, valueAt } from '../../base/data/path.ts'
import type { Value } from '../../base/data/value.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import type { ResolvedConfig } from '../../resolve/resolved-config.ts'
import { withBaseSections } from './base-sections.ts'
import { change } from './change.ts'
import { changeData, createFail, type DataEdit, describePath, EditError, type EditPath } from './change-data.ts'
import { asText, dataOf, firstDifference, hasVariables, isSameData } from './compare.ts'
import { respell } from './respell.ts'
import { widenToImpliedParent } from './setting-rows.ts'
import { spellDurations } from './spell-durations.ts'
import { findNewDiagnostic } from './verify.ts'

/** The merged config in the environment that is edited, and then in the other environments that use the file. */
type MergedConfigs = [ResolvedConfig, ...ResolvedConfig[]]

/** One file of a config that may have bases and layers. */
export interface EditedFile {
  source: string
  /** Reads the given text as this file, without merging it. */
  read(text: string): SourceFile
  /** Resolves the config as if this file had the given text. */
  readMerged(text: string): MergedConfigs
  /** If the file is a layer, this is the main file of its config. */
  main?: SourceFile | undefined
}

interface MergedEdit extends DataEdit {
  target: EditedFile
  /** The file and the configs as they are before the edit. */
  file: SourceFile
  configs: MergedConfigs
  /** The merged data that the edit must produce. */
  expected: Value
  /** The path up to its first list index. Lists do not merge, so a file has either all of a list or none of it. */
  unitPath: EditPath
  /** The expected value at `unitPath`. */
  unitValue: Value | undefined
  /** Whether only other files give a value at `unitPath`. */
  isInherited: boolean
}

/** The arguments of one call of `change`. */
interface Attempt {
  source: string
  path: EditPath
  value: Value | undefined
}

/** Works like `change`, except that the path and the value refer to the merged config. */
export function changeMerged(target: EditedFile, givenPath: EditPath, value: Value | undefined): string {
  const { source } = target
  const file = target.read(source)
  const configs = target.readMerged(source)
  const [config] = configs
  const path = value === undefined ? widenToImpliedParent(config.mergedRoot, givenPath) : givenPath
  if (!config.isMerged) return runAttempt({ source, path, value }, target, file)

  const fail = createFail(path, value, file.reporter.file)
  const mergedData = dataOf(config.mergedRoot)
  const expected = changeData(mergedData, { path, value, fail })
  if (isSameData(expected, mergedData)) return source

  const firstIndex = path.findIndex((step) => typeof step === 'number')
  const isInList = firstIndex >= 0
  const unitPath = isInList ? path.slice(0, firstIndex) : path
  const unitValue = valueAt(expected, unitPath)
  const ownValue = valueAt(dataOf(file.root), unitPath)
  const isInherited = isInList ? !Array.isArray(ownValue) : ownValue === undefined
  if (isInherited) {
    if (unitValue === undefined) return fail('it comes from a base; remove it there, or set another value here')
    if (hasVariables(unitValue)) {
      return fail(`${formatPath(unitPath) || 'the list'} contains variables; copy it to this file by hand first`)
    }
  }
  return applyFirstValid({ path, value, fail, target, file, configs, expected, unitPath, unitValue, isInherited })
}

/** Returns the text of the first attempt that merges correctly. If none does, it throws the first failure. */
function applyFirstValid(edit: MergedEdit): string {
  let firstError: EditError | undefined
  for (const attempt of listAttempts(edit)) {
    try {
      const text = runAttempt(attempt, edit.target, edit.file)
      const problem = findMergeProblem(edit, text)
      if (problem) edit.fail(problem)
      return respellIfValid(edit, text)
    } catch (error) {
      if (!(error instanceof EditError)) throw error
      firstError ??= error
    }
  }
  throw firstError
}

/** Lists the changes of this file that could give the expected merged value. There is always at least one. */
function listAttempts(edit: MergedEdit): Attempt[] {
  const { file, path, value, unitPath, unitValue } = edit
  const { source } = edit.target
  const attempts: Attempt[] = []
  if (edit.isInherited) {
    const withSections = withBaseSections(source, file, edit.configs[0], unitPath)
    if (withSections !== source) attempts.push({ source: withSections, path: unitPath, value: unitValue })
    attempts.push({ source, path: unitPath, value: unitValue })
  } else {
    attempts.push({ source, path, value })
  }

  // A file without typed values can hold the value as text, which takes its type from the base.
  if (file.format.values === 'string' && unitValue !== undefined && !hasVariables(unitValue)) {
    attempts.push({ source, path, value: value === undefined ? undefined : asText(value) })
    attempts.push({ source, path: unitPath, value: asText(unitValue) })
  }
  return attempts.flatMap((attempt) => withSpelledDurations(attempt, edit))
}

/** A file that does not have a duration's row must be given the duration with its unit. */
function withSpelledDurations(attempt: Attempt, edit: MergedEdit): Attempt[] {
  if (attempt.value === undefined) return [attempt]
  const value = spellDurations(attempt.value, edit.configs[0].mergedRoot, attempt.path)
  return isSameData(value, attempt.value) ? [attempt] : [attempt, { ...attempt, value }]
}

function runAttempt(attempt: Attempt, target: EditedFile, file: SourceFile): string {
  const options = { ...file.format, file: file.reporter.file }
  return change(attempt.source, attempt.path, attempt.value, options, target.main)
}

function respellIfValid(edit: MergedEdit, text: string): string {
  const respelled = respell(text, edit.target.read(text), edit.file, edit.configs[0])
  if (respelled === text || findMergeProblem(edit, respelled)) return text
  return respelled
}

/** Merges an edited text and returns the reason why it is not acceptable, if there is one. */
function findMergeProblem(edit: MergedEdit, text: string): string | undefined {
  const configs = edit.target.readMerged(text)
  for (const [index, config] of configs.entries()) {
    const added = findNewDiagnostic(edit.configs[index] ?? config, config)
    if (!added) continue
    if (added.code === 'unknown-key' && edit.value === undefined) {
      return `the layer ${added.file} sets it too, on line ${added.line}; remove it there first`
    }
    return `${added.file} would get the ${added.severity} ${added.code}, since ${added.message}; ${added.hint}`
  }

  let actual = dataOf(configs[0].mergedRoot)
  // Removing a key uncovers the base's value, which does not count as a difference.
  if (edit.unitValue === undefined) actual = changeData(actual, { ...edit, value: undefined })
  const difference = firstDifference(edit.expected, actual)
  if (!difference) return undefined
  return `after the merge, ${describePath(difference.path)} would have another value; edit the base too`
}
