import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { MdConfigError } from '../diagnostics/error.ts'
import { shorten } from '../diagnostics/printable.ts'
import { type ReadOptions, readDocument } from '../document/read.ts'
import type { Document } from '../model/document.ts'
import { Layout, type Node } from '../model/layout.ts'
import { isPlainObject, setKey, type Value, type ValueMap } from '../model/origin.ts'
import { formatPath } from '../model/path.ts'
import { applyEdits } from '../source/edits.ts'
import { toWritable } from '../write/check.ts'
import { applyToSource } from './apply-fix.ts'
import type { Way } from './lines.ts'
import { Planner } from './plan.ts'
import { dataOf, firstDifference } from './same.ts'
import { realign } from './tables.ts'

/** Keys and indexes. */
export type EditPath = readonly (string | number)[]

/** An edit cannot be made so that the value is the one intended. The message says why. */
export class EditRefused extends Error {}

const MOST_WAYS = 12

/** Sets the value at a path or, without one, removes it. `main` is the config whose layer the text is. */
export function change(
  source: string,
  path: EditPath,
  value: Value | undefined,
  options: ReadOptions = {},
  main?: Document,
): string {
  const read = (text: string): Document => readDocument(text, { ...options, strict: false }, { main, isTrial: true })
  const document = read(source)
  if (document.reporter.hasErrors()) throw new MdConfigError(readDocument(source, options, { main }).diagnostics)
  const refuse = refusalOf(path, value, options.file)
  if (value !== undefined && document.format.values === 'string' && needsTypes(value))
    refuse(
      'a number, boolean, null or empty list needs typed values; add <!-- mdconfig values=typed -->, or set a string',
    )

  const layout = new Layout(document)
  const before = dataOf(document.root)
  const wanted = changed(before, path, value, refuse)
  const planner = new Planner(layout)
  // Only what lies at the path may be written anew.
  const depthOf = (node: Node): number => (node.parent ? depthOf(node.parent) + 1 : 0)
  const ways = planner.ways(layout.root, wanted, (node) => value !== undefined && depthOf(node) >= path.length)

  let cause: string | undefined
  for (const way of ways.slice(0, MOST_WAYS)) {
    if (way.length === 0 && !firstDifference(wanted, before)) return source
    const after = read(applyEdits(layout.text, way))
    const fault = faultOf(document, after, wanted)
    if (!fault)
      return padded(
        applyToSource(source, document, way),
        layout,
        after,
        way,
        (text) => !faultOf(document, read(text), wanted),
      )
    cause ??= fault
  }
  return refuse(`${cause ?? 'its place cannot hold such a value'}; edit the page by hand`)
}

export function refusalOf(path: EditPath, value: Value | undefined, file?: string): (cause: string) => never {
  const edit = `${value === undefined ? 'remove' : 'set'} ${formatPath(path) || 'the whole value'}`
  return (cause) => {
    throw new EditRefused(`Cannot ${edit}${file ? ` in ${file}` : ''}: ${cause}`)
  }
}

export function addedDiagnostic(before: Document, after: Document): Diagnostic | undefined {
  const known = new Map<string, number>()
  for (const { code } of before.diagnostics) known.set(code, (known.get(code) ?? 0) + 1)
  return after.diagnostics.find(({ code }) => known.set(code, (known.get(code) ?? 0) - 1).get(code) === -1)
}

function padded(result: string, before: Layout, after: Document, way: Way, isRight: (text: string) => boolean): string {
  const padding = realign(before, after, way)
  const aligned = padding.length > 0 ? applyToSource(result, after, padding) : result
  return aligned !== result && isRight(aligned) ? aligned : result
}

function needsTypes(value: Value): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'string'
  return Object.values(value).some(needsTypes)
}

/** The same edit on the data. */
export function changed(
  data: Value | undefined,
  path: EditPath,
  value: Value | undefined,
  refuse: (cause: string) => never,
  depth = 0,
): Value {
  const step = path[depth]
  if (step === undefined)
    return depth > 0 || (typeof value === 'object' && value !== null)
      ? (value ?? null)
      : refuse('a config is a map or a list')
  const container = data === undefined ? (typeof step === 'number' ? [] : {}) : data
  const place = formatPath(path.slice(0, depth)) || 'the config'
  const isLast = depth === path.length - 1
  if (Array.isArray(container) && typeof step === 'number') {
    if (value === undefined && container[step] === undefined) return container
    if (!Number.isInteger(step) || step < 0 || step > container.length)
      return refuse(`${place} has ${container.length} elements, so use an index from 0 to ${container.length}`)
    return value === undefined && isLast
      ? container.toSpliced(step, 1)
      : container.toSpliced(step, 1, changed(container[step], path, value, refuse, depth + 1))
  }
  // An empty section is an empty list as well.
  if (
    isPlainObject(container) &&
    typeof step === 'number' &&
    Object.keys(container).length === 0 &&
    value !== undefined
  )
    return changed([], path, value, refuse, depth)
  if (!isPlainObject(container) || typeof step !== 'string') {
    const kind = Array.isArray(container)
      ? 'a list, so give an index'
      : isPlainObject(container)
        ? 'a map, so give a key'
        : 'no map or list; set it as a whole'
    return value === undefined ? container : refuse(`${place} is ${kind}`)
  }
  const map = { ...container } as ValueMap
  const inner = Object.hasOwn(map, step) ? map[step] : undefined
  if (value === undefined && (isLast || inner === undefined)) delete map[step]
  else setKey(map, step, changed(inner, path, value, refuse, depth + 1))
  return map
}

/** Why a changed text will not do, if it will not. */
function faultOf(before: Document, after: Document, wanted: Value): string | undefined {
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
