import type { Path } from '../../base/data/path.ts'
import { quote } from '../../base/diagnostics/printable.ts'
import { elementsOf, entriesOf, type Key, type ValueNode } from './value-node.ts'

/** Thrown when a path that a user typed cannot be parsed. The message gives the cause and the fix. */
export class PathError extends Error {}

/** One step of a typed path. */
export interface Step {
  name: string | number
  /** Whether it has no brackets. Only the file can tell whether such a step is a key, part of a key, or an index. */
  isBare: boolean
}

/** How far a typed path leads. The whole path is `found` followed by `missing`. */
export interface Resolution {
  found: Path
  /** The value at `found`, and its key if it is in a map. */
  node: ValueNode
  key?: Key | undefined
  /** This is empty if the value exists. */
  missing: Path
}

/** A value that the first `stepCount` steps of a path lead to. */
interface Match {
  stepCount: number
  found: Path
  node: ValueNode
  key: Key | undefined
}

/** Matches one step: `[0]`, `["a b"]`, `['a b']` or `.name`. The first step needs no dot. */
const STEP = /\.?\[(?:(?<index>\d+)|(?<json>"(?:[^"\\]|\\.)*")|'(?<raw>[^']*)')\]|(?:^(?![.[])|\.)(?<bare>[^.[]*)/y
const INDEX = /^\d+$/
const SYNTAX_HINT = 'write it like server.port, zones[0].name or Shop["gift cards"]'

/** Follows a typed path as far as it goes. Bare steps are joined if the file has a key with dots that leads further. */
export function resolvePath(root: ValueNode, text: string): Resolution {
  const steps = parsePath(text)
  const { stepCount, found, node, key } = longestMatch(steps, { stepCount: 0, found: [], node: root, key: undefined })

  const remaining = steps.slice(stepCount)
  if (remaining.some((step) => step.isBare && step.name === '')) {
    throw new PathError(`the path ${quote(text)} has a dot with no key beside it; ${SYNTAX_HINT}`)
  }
  const missing = remaining.map((step) => step.name)
  // Only the first missing step has a parent, which shows whether it is an index.
  if (remaining[0]) missing[0] = asIndex(node, remaining[0]) ?? remaining[0].name
  return { found, node, key, missing }
}

/** Parses what `formatPath` writes, and also `Shop.gift cards` and `zones.0`. The empty text is the root. */
function parsePath(text: string): Step[] {
  const steps: Step[] = []
  // A dot at the very start follows an empty step, as in the key ".env".
  if (text.startsWith('.') && !text.startsWith('.[')) steps.push({ name: '', isBare: true })

  let offset = 0
  while (offset < text.length) {
    STEP.lastIndex = offset
    const step = stepFromGroups(STEP.exec(text)?.groups ?? {})
    if (!step) {
      throw new PathError(`cannot read the path ${quote(text)} from ${quote(text.slice(offset))} on; ${SYNTAX_HINT}`)
    }
    steps.push(step)
    offset = STEP.lastIndex
  }
  return steps
}

function stepFromGroups({ index, json, raw, bare }: Record<string, string | undefined>): Step | undefined {
  if (bare !== undefined) return { name: bare, isBare: true }
  if (index !== undefined) return { name: Number(index), isBare: false }
  if (raw !== undefined) return { name: raw, isBare: false }
  if (json === undefined) return undefined
  try {
    return { name: JSON.parse(json), isBare: false }
  } catch {
    return undefined
  }
}

/** Returns the continuation of a match that uses the most steps. In a tie, the one with the shorter key wins. */
function longestMatch(steps: readonly Step[], from: Match): Match {
  let best = from
  for (const next of nextMatches(steps, from)) {
    const match = longestMatch(steps, next)
    if (match.stepCount > best.stepCount) best = match
  }
  return best
}

/** Returns each child that the next steps can name. For `a.b`, those are the keys "a" and "a.b". */
function nextMatches(steps: readonly Step[], { stepCount, found, node }: Match): Match[] {
  const step = steps[stepCount]
  if (!step) return []

  const index = asIndex(node, step)
  if (index !== undefined) {
    const element = elementsOf(node)[index]
    if (!element) return []
    return [{ stepCount: stepCount + 1, found: [...found, index], node: element, key: undefined }]
  }

  const entries = new Map(entriesOf(node).map((entry) => [entry.key.name, entry]))
  if (entries.size === 0) return []
  const matches: Match[] = []
  let name = String(step.name)
  for (let end = stepCount + 1; ; end++) {
    const entry = entries.get(name)
    if (entry) matches.push({ stepCount: end, found: [...found, name], node: entry.node, key: entry.key })
    const following = steps[end]
    if (!step.isBare || !following?.isBare) return matches
    name += `.${following.name}`
  }
}

/** Returns a step as an index, if it is a number and its parent is a list. */
function asIndex(parent: ValueNode, { name, isBare }: Step): number | undefined {
  if (parent.kind !== 'list') return undefined
  if (typeof name === 'number') return name
  return isBare && INDEX.test(name) ? Number(name) : undefined
}
