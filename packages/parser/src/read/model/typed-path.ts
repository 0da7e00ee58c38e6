import type { Path } from '../../base/data/path.ts'
import { quote } from '../../base/diagnostics/printable.ts'
import type { Key, ValueNode } from './value-node.ts'

/** A path as a person typed it cannot be read. The message gives the cause and the fix. */
export class PathError extends Error {}

/** One step of a typed path. Only the file can tell whether a bare one is a key, part of a key, or an index. */
export interface Step {
  name: string | number
  isBare: boolean
}

/** How far a typed path leads. The whole path is `found` and then `missing`. */
export interface Resolution {
  found: Path
  /** The value at `found`, and its key if it is in a map. */
  node: ValueNode
  key?: Key | undefined
  /** Empty if the value exists. */
  missing: Path
}

const STEP = /\.?\[(?:(?<index>\d+)|(?<json>"(?:[^"\\]|\\.)*")|'(?<raw>[^']*)')\]|(?:^(?![.[])|\.)(?<bare>[^.[]*)/y
const INDEX = /^\d+$/
const HOW = 'write it like server.port, zones[0].name or Shop["gift cards"]'

/** Reads what `formatPath` writes, and also `Shop.gift cards` and `zones.0`. The empty text is the root. */
function parsePath(text: string): Step[] {
  const steps: Step[] = []
  for (let offset = 0; offset < text.length; ) {
    // A dot at the very start follows an empty step, as in the key ".env".
    if (offset === 0 && /^\.(?!\[)/.test(text)) steps.push({ name: '', isBare: true })
    STEP.lastIndex = offset
    const { index, json, raw, bare } = STEP.exec(text)?.groups ?? {}
    const name = index === undefined ? (bare ?? raw ?? stringOf(json)) : Number(index)
    if (name === undefined)
      throw new PathError(`cannot read the path ${quote(text)} from ${quote(text.slice(offset))} on; ${HOW}`)
    steps.push({ name, isBare: bare !== undefined })
    offset = STEP.lastIndex
  }
  return steps
}

/** Follows a typed path as far as it goes. Bare steps join where the file has a key with dots and that leads further. */
export function resolvePath(root: ValueNode, text: string): Resolution {
  const steps = parsePath(text)
  let best = { taken: 0, found: [] as Path, node: root, key: undefined as Key | undefined }
  const follow = (taken: number, found: Path, node: ValueNode, key?: Key): void => {
    if (taken > best.taken) best = { taken, found, node, key }
    const step = steps[taken]
    if (!step) return
    const index = indexIn(node, step)
    const element = index === undefined ? undefined : node.elements?.[index]
    if (index !== undefined && element) follow(taken + 1, [...found, index], element)
    const entries = new Map(node.entries?.map((entry) => [entry.key.name, entry]))
    let name = String(step.name)
    for (let next = taken + 1; entries.size > 0; next++) {
      const entry = entries.get(name)
      if (entry) follow(next, [...found, name], entry.node, entry.key)
      if (!step.isBare || !steps[next]?.isBare) break
      name += `.${steps[next]?.name}`
    }
  }
  follow(0, [], root)

  const { taken, ...end } = best
  const rest = steps.slice(taken)
  if (rest.some(({ name, isBare }) => isBare && name === ''))
    throw new PathError(`the path ${quote(text)} has a dot with no key beside it; ${HOW}`)
  return { ...end, missing: rest.map((step, at) => (at === 0 ? indexIn(end.node, step) : undefined) ?? step.name) }
}

function indexIn({ elements }: ValueNode, { name, isBare }: Step): number | undefined {
  return elements && (typeof name === 'number' || (isBare && INDEX.test(name))) ? Number(name) : undefined
}

function stringOf(json: string | undefined): string | undefined {
  try {
    return json && JSON.parse(json)
  } catch {
    return undefined
  }
}
