import native, { type PlatformPath } from 'node:path'
import { requireLazily } from '../files/on-demand.ts'
import { toSlashes } from '../files/paths.ts'
import type { Pattern } from './host-options.ts'

const EVERY_CONFIG = /\.config\.md$/
const ABSOLUTE = /^(?:\/|[a-z]:\/)/i
const DRIVE = /^[a-z]:/i
/** Folder names such as `(shop)` and `[...slug]`, which picomatch takes for parts of a regular expression. */
const BRACKETED_NAME = /(?<![\\@*+?!])\([^()|]*\)|\[+\.{3}[\w-]+\]+/g
const BRACKET = /[()[\]]/g

const matchers = new Map<string, (path: string) => boolean>()

/**
 * The globs that a user's glob stands for, on every system. A backslash may be an escape, or part folders as Windows
 * does, and a bracketed name may be plain text.
 */
export function readingsOf(glob: string): string[] {
  const spellings = [glob, glob.replaceAll('\\', '/')].map((one) => one.replace(/^\.\//, ''))
  return [
    ...new Set(spellings.flatMap((one) => [one, one.replace(BRACKETED_NAME, (name) => name.replace(BRACKET, '\\$&'))])),
  ]
}

export function isNegated(pattern: string | RegExp): boolean {
  return typeof pattern === 'string' && pattern.startsWith('!')
}

/**
 * A glob is tried on the path from each of `roots`; a regular expression, or a glob from `/`, on the whole path.
 * Negated globs take away from what the others match or, if they stand alone, from every `.config.md` file.
 */
export function matchesPattern(
  pattern: Pattern,
  path: string,
  roots: readonly string[],
  platform: PlatformPath = native,
): boolean {
  const whole = toSlashes(path, platform)
  const fromRoots = roots.map((root) => toSlashes(platform.relative(root, path), platform))
  const matchesGlob = (glob: string): boolean => {
    if (ABSOLUTE.test(glob)) return matcherOf(withCapitalDrive(glob))(withCapitalDrive(whole))
    // "**" never matches "..", but a file outside the root is still somewhere.
    return fromRoots.some((steps) => matcherOf(glob)(glob.startsWith('**') ? steps.replace(/^(?:\.\.\/)+/, '') : steps))
  }
  const test = (one: string | RegExp): boolean =>
    typeof one === 'string' ? readingsOf(one).some(matchesGlob) : whole.search(one) >= 0
  const patterns = [pattern].flat()
  const negated = patterns.filter(isNegated).map((glob) => String(glob).slice(1))
  const wanted = patterns.filter((one) => !isNegated(one))
  if (wanted.length === 0 && negated.length > 0) wanted.push(EVERY_CONFIG)
  return wanted.some(test) && !negated.some(test)
}

function matcherOf(glob: string): (path: string) => boolean {
  const matcher = matchers.get(glob) ?? requireLazily('picomatch')(glob, { dot: true })
  matchers.set(glob, matcher)
  return matcher
}

/** Editors and shells differ on the case of a drive letter. */
function withCapitalDrive(path: string): string {
  return path.replace(DRIVE, (drive) => drive.toUpperCase())
}
