import type { Notes } from '../markdown/notes.ts'

/** Up to five words that start with a capital letter, such as `Language and Environment`. */
const TITLE = /^\p{Lu}[\p{L}\p{N}/&+-]*(?: [\p{L}\p{N}/&+-]+){0,4}$/u
/** A lower-case word of four letters or more, which suggests a sentence rather than a title. */
const LOWER_CASE_WORD = /(?:^| )\p{Ll}\p{L}{3}/u
/** An entry that is commented out, such as `"lib": [],` or `PORT=80`. The group is its key. */
const COMMENTED_OUT_ENTRY = /^["']?([\w./@*-]+)["']? *(?:: +|= *)(?:\S+|["'[{].*)(?: *(?:#|\/[/*]).*)?$/

/** The position of a comment relative to the key below it. */
export interface CommentContext {
  key: string
  /** Whether a blank line separates the comment from the key. */
  isDetached: boolean
  /** Whether the comment follows a blank line or the start of a map. */
  startsGroup: boolean
  /** Whether another key follows this key with no blank line between them. */
  hasAdjacentKey: boolean
}

export interface SplitComment {
  /** The title of a group and the commented-out entries, which do not describe the key. */
  lead: NonNullable<Notes['lead']>
  /** The lines that describe the key. */
  rest: string[]
}

/**
 * Separates the lines that describe the key below a comment from those that do not. Here, neither line does:
 *
 *     // Language and Environment
 *     // "lib": [],
 *     "target": "es2023",
 */
export function splitLead(lines: string[], context: CommentContext): SplitComment {
  const lead: SplitComment['lead'] = []
  let body = lines
  const [first = '', ...others] = lines
  if (isTitle(first, others, context)) {
    lead.push(first)
    body = others.slice(Math.max(0, others.findIndex(Boolean)))
  }
  if (areOtherEntries(body, context.key)) return { lead: [...lead, body], rest: [] }
  return { lead, rest: body }
}

function isTitle(line: string, linesBelow: string[], context: CommentContext): boolean {
  if (!context.startsGroup || !TITLE.test(line)) return false
  if (linesBelow.length === 0 && context.isDetached) return true
  if (LOWER_CASE_WORD.test(line)) return false
  if (context.hasAdjacentKey && !mentionsKey(line, context.key)) return true
  return areOtherEntries(linesBelow, context.key)
}

function mentionsKey(line: string, key: string): boolean {
  return line.toLowerCase().replaceAll(' ', '').includes(key.toLowerCase().replace(/[_-]/g, ''))
}

/** Returns whether every line is a commented-out entry for a key other than `key`. */
function areOtherEntries(lines: string[], key: string): boolean {
  if (lines.length === 0) return false
  return lines.every((line) => {
    const name = COMMENTED_OUT_ENTRY.exec(line)?.[1]
    return name !== undefined && name !== key
  })
}
