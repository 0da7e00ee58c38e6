import { formatPath, valueAt } from '../../base/data/path.ts'
import type { Value } from '../../base/data/value.ts'
import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts'
import { MdConfigError } from '../../base/diagnostics/error.ts'
import { shorten } from '../../base/diagnostics/printable.ts'
import { levelOf } from '../../base/diagnostics/wording.ts'
import { applyEdits } from '../../base/source/edits.ts'
import { Layout, type LocatedValue } from '../../read/model/layout.ts'
import { lookUp } from '../../read/model/look-up.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { type ReadOptions, readSource } from '../../resolve/read-source.ts'
import { toWritable } from '../markdown/check.ts'
import { isFilled } from '../markdown/writer.ts'
import { applyToSource } from './apply-fix.ts'
import { changed, type EditPath, refusalOf } from './change-data.ts'
import { changeLayout } from './change-layout.ts'
import { asText, dataOf, firstDifference } from './compare.ts'
import { combine, type EditCandidate } from './lines.ts'
import { Planner } from './plan.ts'
import { candidatesInRows, withLoneParents } from './setting-rows.ts'
import { realign } from './tables.ts'

const MOST_WAYS = 24

/** Sets the value at a path or, without one, removes it. `main` is the config whose layer the text is. */
export function change(
  source: string,
  given: EditPath,
  value: Value | undefined,
  options: ReadOptions = {},
  main?: SourceFile,
): string {
  const read = (text: string): SourceFile => readSource(text, { ...options, strict: false }, { main, isTrial: true })
  const document = read(source)
  if (document.reporter.hasErrors()) throw new MdConfigError(readSource(source, options, { main }).diagnostics)
  const path = value === undefined ? withLoneParents(document.root, given) : given
  const refuse = refusalOf(path, value, options.file)
  if (value !== undefined && document.format.values === 'string' && !document.rootWithoutRows && needsTypes(value))
    refuse('a number, boolean or null needs typed values; add <!-- mdconfig values=typed -->, or set a string')

  const layout = new Layout(document)
  const before = dataOf(document.root)
  const wanted = changed(before, path, value, refuse)
  const candidates = candidatesOf(layout, path, value, refuse)
  let cause: string | undefined
  for (const candidate of candidates.slice(0, MOST_WAYS)) {
    if (candidate.length === 0 && !firstDifference(wanted, before)) return source
    const after = read(applyEdits(layout.text, candidate))
    const fault = faultOf(document, after, wanted)
    if (!fault)
      return padded(
        applyToSource(source, document, candidate),
        layout,
        after,
        candidate,
        (text) => !faultOf(document, read(text), wanted),
      )
    cause ??= fault
  }
  // A list's item or a table may not hold the value in the form that it has.
  const reformed = value === undefined ? undefined : changeLayout(layout, path, value)
  const text = reformed && applyToSource(source, document, reformed)
  if (text && !faultOf(document, read(text), before)) return change(text, path, value, options, main)
  if (
    document.format.values === 'string' &&
    !document.rootWithoutRows &&
    isEmpty(value ?? valueAt(wanted, path.slice(0, -1)))
  )
    refuse(
      'an empty list or map needs typed values here; add <!-- mdconfig values=typed -->, or remove the whole of it',
    )
  return refuse(`${cause ?? 'its place cannot hold such a value'}; edit the page by hand`)
}

function candidatesOf(
  layout: Layout,
  path: EditPath,
  value: Value | undefined,
  refuse: (cause: string) => never,
): EditCandidate[] {
  const { rootWithoutRows: besideTables, format } = layout.document
  const root = { ...layout.root, node: besideTables ?? layout.root.node }
  // Only what lies at the path may be written anew.
  const depthOf = (located: LocatedValue): number => (located.parent ? depthOf(located.parent) + 1 : 0)
  const planned = (one: Value | undefined): EditCandidate[] =>
    new Planner(layout).candidates(
      root,
      changed(dataOf(root.node), path, one, refuse),
      (located) => one !== undefined && depthOf(located) >= path.length,
    )
  if (!besideTables) return planned(value)
  const inRows = candidatesInRows(layout, path, value)
  if (value === undefined)
    return [...planned(value).map((candidate) => combine([...candidate, ...(inRows[0] ?? [])])), ...planned(value)]
  const beside = () => planned(format.values === 'string' ? asText(value) : value)
  if (lookUp(besideTables, path)) return beside()
  return lookUp(layout.document.root, path) || format.settings === 'only' ? inRows : [...inRows, ...beside()]
}

/** A tip does not count, since it would refuse an edit that a release made. */
export function addedDiagnostic(
  before: { diagnostics: Diagnostic[] },
  after: { diagnostics: Diagnostic[] },
): Diagnostic | undefined {
  const known = new Map<string, number>()
  for (const { code } of before.diagnostics) known.set(code, (known.get(code) ?? 0) + 1)
  return after.diagnostics.find(
    ({ code }) => levelOf(code) !== 'tip' && known.set(code, (known.get(code) ?? 0) - 1).get(code) === -1,
  )
}

function padded(
  result: string,
  before: Layout,
  after: SourceFile,
  candidate: EditCandidate,
  isRight: (text: string) => boolean,
): string {
  const padding = realign(before, after, candidate)
  const aligned = padding.length > 0 ? applyToSource(result, after, padding) : result
  return aligned !== result && isRight(aligned) ? aligned : result
}

function isEmpty(value: Value | undefined): boolean {
  return typeof value === 'object' && value !== null && !isFilled(value)
}

function needsTypes(value: Value): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'string'
  return Object.values(value).some(needsTypes)
}

/** Why a changed text will not do, if it will not. */
function faultOf(before: SourceFile, after: SourceFile, wanted: Value): string | undefined {
  const added = addedDiagnostic(before, after)
  const difference = after.reporter.hasErrors() ? undefined : firstDifference(wanted, dataOf(after.root))
  if (!difference) return added && `the page would get the ${added.severity} ${added.code}, since ${added.message}`
  const got = difference.got === undefined ? 'be lost' : `read as ${shorten(JSON.stringify(difference.got))}`
  return `${formatPath(difference.path) || 'the config'} would ${got}`
}

/** Gives the text with the value at a path, and changes as little else as it can. Missing parents are made. */
export function set(source: string, path: EditPath, value: unknown, options?: ReadOptions): string {
  return change(source, path, toWritable(value, path), options)
}

/** Gives the text without the value at a path, and without that value's own comments. */
export function remove(source: string, path: EditPath, options?: ReadOptions): string {
  return change(source, path, undefined, options)
}
