import { formatPath, type Path } from '../../base/data/path.ts'
import { quote } from '../../base/diagnostics/printable.ts'
import type { Document } from '../../read/model/source-file.ts'
import { type Origin, withEntries } from '../../read/model/value-node.ts'
import { kindOfValue, Type } from '../../read/types/type.ts'
import { Merge } from './merge.ts'
import { markDocument } from './stack.ts'
import { refuseType } from './wrong-type.ts'

export interface Overriding {
  /** The config's value in each environment, without overrides. It is asked for only if an override is there. */
  roots(): Origin[]
  /** A bundle may hold no secret. */
  isForBundle: boolean
}

/** Lays overrides over a merged config, in order. */
export function applyOverrides(
  top: Document,
  overrides: readonly Document[],
  { roots, isForBundle }: Overriding,
): void {
  for (const over of overrides) markDocument(top.add(over).root, over)
  if (overrides.length === 0 || top.documents.some(({ reporter }) => reporter.hasErrors())) return
  for (const over of overrides) {
    const root = isForBundle ? withoutSecrets(over.root, top.whole, []) : over.root
    top.merged = new Merge({ top, over, stage: 'override' }).of(top.whole, root)
  }
  const check = (origin: Origin, type: Type | undefined, path: Path): void => {
    const isOwn = origin.document?.isOverride === true
    const known = origin.declared ? undefined : type
    const misfit = isOwn && known && misfitOf(origin, known)
    if (misfit) refuseType(top, { value: origin, path, model: misfit.model }, misfit.type)
    for (const [index, element] of origin.elements?.entries() ?? []) check(element, known?.element, [...path, index])
    for (const { key, origin: inner } of origin.entries ?? [])
      check(inner, known?.fields?.get(key.name)?.type, [...path, key.name])
  }
  check(top.whole, new Type(roots()), [])
  for (const path of overriddenPaths(top)) top.hidden.push(path)
}

/** Where the values of overrides stand. */
export function overriddenPaths({ whole, documents }: Document): Path[] {
  const pathsIn = ({ document, entries = [] }: Origin, path: Path): Path[] =>
    document?.isOverride ? [path] : entries.flatMap(({ key, origin }) => pathsIn(origin, [...path, key.name]))
  return documents.some(({ isOverride }) => isOverride) ? pathsIn(whole, []) : []
}

/** The declaration knows no override, and must stay true. Where it has only `null` or an empty list, it takes anything. */
function misfitOf(origin: Origin, type: Type): { model: Origin; type: { kind: string; found: string } } | undefined {
  const [model] = type.telling
  const kind = kindOfValue(origin)
  if (!model) return undefined
  if (!type.kinds.has(kind))
    return { model, type: { kind: kindOfValue(model), found: kind === 'null' ? kind : `a ${kind}` } }
  const names = new Set(origin.entries?.map(({ key }) => key.name))
  const lacking =
    origin.entries && [...(type.fields ?? [])].find(([name, { isOptional }]) => !isOptional && !names.has(name))
  return lacking && { model, type: { kind: `map with ${quote(lacking[0])}`, found: 'one without' } }
}

function withoutSecrets(over: Origin, base: Origin, path: Path): Origin {
  if (!over.entries || !base.entries) return over
  const below = new Map(base.entries.map(({ key, origin }) => [key.name, origin]))
  const entries = over.entries.flatMap(({ key, origin }) => {
    const model = below.get(key.name)
    const inner = model ? withoutSecrets(origin, model, [...path, key.name]) : origin
    const isSecret = model?.declared?.name === 'secret' && !origin.template
    if (isSecret) origin.document?.reporter.report('override-skipped', origin, formatPath([...path, key.name]))
    return isSecret || (origin.entries?.length && !inner.entries?.length) ? [] : { key, origin: inner }
  })
  return withEntries(over, entries)
}
