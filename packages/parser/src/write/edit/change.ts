import { valueAt } from '../../base/data/path.ts'
import type { Value } from '../../base/data/value.ts'
import { MdConfigError } from '../../base/diagnostics/error.ts'
import { applyEdits } from '../../base/source/edits.ts'
import { Layout } from '../../read/model/layout.ts'
import { lookUp } from '../../read/model/look-up.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import { type ReadOptions, readSource } from '../../resolve/read-source.ts'
import { toWritable } from '../markdown/check.ts'
import { hasChildren, isMapOrList } from '../markdown/shape.ts'
import { realignTables } from './align-tables.ts'
import { applyToSource } from './apply-fix.ts'
import { changeData, createFail, type DataEdit, type EditPath } from './change-data.ts'
import { changeLayout } from './change-layout.ts'
import { asText, dataOf, isSameData } from './compare.ts'
import { combine, type EditCandidate } from './lines.ts'
import { Planner } from './plan.ts'
import { candidatesInRows, widenToImpliedParent } from './setting-rows.ts'
import { spellDurations } from './spell-durations.ts'
import { findProblem } from './verify.ts'

/** Each candidate costs a parse of the whole text, so their number is limited. */
const MAX_CANDIDATES = 24

/**
 * Returns the text with a new value at a path, and changes as little else as possible. Missing parents are created.
 *
 * @example
 * set('- host: localhost\n', ['host'], 'example.com') // '- host: example.com\n'
 */
export function set(source: string, path: EditPath, value: unknown, options?: ReadOptions): string {
  return change(source, path, toWritable(value, path), options)
}

/**
 * Returns the text without the value at a path, and without the comments of that value.
 *
 * @example
 * remove('- host: localhost\n- port: 80\n', ['port']) // '- host: localhost\n'
 */
export function remove(source: string, path: EditPath, options?: ReadOptions): string {
  return change(source, path, undefined, options)
}

/**
 * Sets the value at a path, or removes it if `value` is `undefined`. It tries the candidate edits in order, and
 * returns the first result that reads back as intended. If the text is a layer, `main` is its main file.
 */
export function change(
  source: string,
  givenPath: EditPath,
  value: Value | undefined,
  options: ReadOptions = {},
  main?: SourceFile,
): string {
  const read = (text: string): SourceFile => readSource(text, { ...options, strict: false }, { main, isTrial: true })
  const file = read(source)
  if (file.reporter.hasErrors()) throw new MdConfigError(readSource(source, options, { main }).diagnostics)

  const path = value === undefined ? widenToImpliedParent(file.root, givenPath) : givenPath
  const fail = createFail(path, value, options.file)
  const holdsOnlyStrings = file.format.values === 'string' && !file.rootWithoutRows
  if (holdsOnlyStrings && value !== undefined && hasNonStringScalar(value)) {
    fail('a number, boolean or null needs typed values; add <!-- mdconfig values=typed -->, or set a string')
  }

  const edit: DataEdit = { path, value, fail }
  const layout = new Layout(file)
  const original = dataOf(file.root)
  const expected = changeData(original, edit)
  let firstProblem: string | undefined
  for (const candidate of listCandidates(layout, edit).slice(0, MAX_CANDIDATES)) {
    if (candidate.length === 0 && isSameData(expected, original)) return source
    const edited = read(applyEdits(layout.text, candidate))
    const problem = findProblem(file, edited, expected)
    if (problem) {
      firstProblem ??= problem
      continue
    }

    const result = applyToSource(source, file, candidate)
    const padding = realignTables(layout, edited, candidate)
    if (padding.length === 0) return result
    const aligned = applyToSource(result, edited, padding)
    return findProblem(file, read(aligned), expected) ? result : aligned
  }

  // A compact list item or a table cannot hold every value, so try again in a more general form.
  const layoutEdits = value === undefined ? undefined : changeLayout(layout, path, value)
  if (layoutEdits) {
    const text = applyToSource(source, file, layoutEdits)
    if (!findProblem(file, read(text), original)) return change(text, path, value, options, main)
  }

  if (holdsOnlyStrings && isEmptyMapOrList(value ?? valueAt(expected, path.slice(0, -1)))) {
    fail('an empty list or map needs typed values here; add <!-- mdconfig values=typed -->, or remove it entirely')
  }
  return fail(`${firstProblem ?? 'this value cannot be written there'}; edit the page by hand`)
}

/** Lists the possible edits. In a file with settings tables, a value can be in a row, outside the tables, or both. */
function listCandidates(layout: Layout, edit: DataEdit): EditCandidate[] {
  const { path, value } = edit
  const { root, rootWithoutRows, format } = layout.file
  if (!rootWithoutRows) return planEdit(layout, layout.root.node, edit)

  const inRows = candidatesInRows(layout, path, value)
  if (value === undefined) {
    const outsideRows = planEdit(layout, rootWithoutRows, edit)
    const [rowEdits = []] = inRows
    const inBoth = outsideRows.map((candidate) => combine([...candidate, ...rowEdits]))
    return [...inBoth, ...outsideRows]
  }

  const spelled = spellDurations(value, root, path)
  const editOutsideRows = { ...edit, value: format.values === 'string' ? asText(spelled) : spelled }
  if (lookUp(rootWithoutRows, path)) return planEdit(layout, rootWithoutRows, editOutsideRows)
  if (lookUp(root, path) || format.settings === 'only') return inRows
  return [...inRows, ...planEdit(layout, rootWithoutRows, editOutsideRows)]
}

function planEdit(layout: Layout, root: ValueNode, edit: DataEdit): EditCandidate[] {
  // Only the value that is being set may be rewritten from scratch, and never its ancestors.
  const rewriteDepth = edit.value === undefined ? Number.POSITIVE_INFINITY : edit.path.length
  return new Planner(layout, rewriteDepth).candidates({ ...layout.root, node: root }, changeData(dataOf(root), edit))
}

function isEmptyMapOrList(value: Value | undefined): boolean {
  return isMapOrList(value) && !hasChildren(value)
}

function hasNonStringScalar(value: Value): boolean {
  if (isMapOrList(value)) return Object.values(value).some(hasNonStringScalar)
  return typeof value !== 'string'
}
