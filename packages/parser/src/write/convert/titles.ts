import type { Notes } from '../markdown/notes.ts'

const TITLE = /^\p{Lu}[\p{L}\p{N}/&+-]*(?: [\p{L}\p{N}/&+-]+){0,4}$/u
const LOWER_CASE_WORD = /(?:^| )\p{Ll}\p{L}{3}/u
const SWITCHED_OFF = /^["']?([\w./@*-]+)["']? *(?:: +|= *)(?:\S+|["'[{].*)(?: *(?:#|\/[/*]).*)?$/

/** How a comment stands above a key. */
export interface Surroundings {
  key: string
  /** Whether a blank line parts it from the key, and whether one, or the start of a map, is above it. */
  isDetached: boolean
  startsGroup: boolean
  /** Whether another key follows that one with no blank line between. */
  hasCompany: boolean
}

/**
 * Parts a comment into what is not about the key below it, and the rest.
 *
 *     // Language and Environment
 *     // "lib": [],
 *     "target": "es2023",
 */
export function splitLead(lines: string[], around: Surroundings): { lead: NonNullable<Notes['lead']>; rest: string[] } {
  const [first = '', ...others] = lines
  const isOff = (some: string[]): boolean => {
    const names = some.map((line) => SWITCHED_OFF.exec(line)?.[1])
    return names.length > 0 && names.every((name) => name !== undefined && name !== around.key)
  }
  const namesKey = first.toLowerCase().replaceAll(' ', '').includes(around.key.toLowerCase().replace(/[_-]/g, ''))
  const isCapitalised = !LOWER_CASE_WORD.test(first) && !namesKey && around.hasCompany
  const isTitle =
    around.startsGroup &&
    TITLE.test(first) &&
    (others.length > 0
      ? isCapitalised || (isOff(others) && !LOWER_CASE_WORD.test(first))
      : isCapitalised || around.isDetached)
  const body = isTitle ? others.slice(Math.max(0, others.findIndex(Boolean))) : lines
  const title = isTitle ? [first] : []
  return isOff(body) ? { lead: [...title, body], rest: [] } : { lead: title, rest: body }
}
