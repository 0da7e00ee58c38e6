import native, { type PlatformPath } from 'node:path'
import { loadPicomatch } from '../files/bundled-packages.ts'
import { toSlashes } from '../files/paths.ts'
import type { Pattern } from './host-options.ts'

const EVERY_CONFIG = /\.config\.md$/
/** Matches the start of `/app` or `C:/app`. */
const ABSOLUTE = /^(?:\/|[a-z]:\/)/i
/** Matches the `../../` of `../../app`. */
const LEADING_PARENTS = /^(?:\.\.\/)+/
const DRIVE = /^[a-z]:/i
/** Folder names such as `(shop)` and `[...slug]`, which picomatch takes for parts of a regular expression. */
const BRACKETED_NAME = /(?<![\\@*+?!])\([^()|]*\)|\[+\.{3}[\w-]+\]+/g
const BRACKET = /[()[\]]/g

const matchers = new Map<string, (path: string) => boolean>()

/**
 * Returns every glob that a user's glob may mean, on any OS. A backslash may be an escape or a Windows path separator,
 * and a bracketed name may be literal text.
 */
export function globVariants(glob: string): string[] {
  const variants = new Set<string>()
  for (const spelling of [glob, glob.replaceAll('\\', '/')]) {
    const variant = spelling.replace(/^\.\//, '')
    variants.add(variant)
    variants.add(variant.replace(BRACKETED_NAME, (name) => name.replace(BRACKET, '\\$&')))
  }
  return [...variants]
}

export function isNegated(pattern: string | RegExp): boolean {
  return typeof pattern === 'string' && pattern.startsWith('!')
}

/**
 * A relative glob is matched against the path from each of `roots`. A regular expression or an absolute glob is matched
 * against the whole path. Negated globs subtract from the other patterns or, if there are none, from `*.config.md`.
 */
export function matchesPattern(
  pattern: Pattern,
  path: string,
  roots: readonly string[],
  platform: PlatformPath = native,
): boolean {
  const absolutePath = toSlashes(path, platform)
  const fromRoots = roots.map((root) => toSlashes(platform.relative(root, path), platform))
  const matchesGlob = (glob: string): boolean => {
    if (ABSOLUTE.test(glob)) return matcherOf(withCapitalDrive(glob))(withCapitalDrive(absolutePath))
    // "**" never matches "..", but it should still match a file outside the root.
    if (!glob.startsWith('**')) return fromRoots.some((relativePath) => matcherOf(glob)(relativePath))
    return fromRoots.some((relativePath) => matcherOf(glob)(relativePath.replace(LEADING_PARENTS, '')))
  }
  const test = (candidate: string | RegExp): boolean => {
    if (typeof candidate === 'string') return globVariants(candidate).some(matchesGlob)
    return absolutePath.search(candidate) >= 0
  }
  const patterns = [pattern].flat()
  const negated = patterns.filter(isNegated).map((glob) => String(glob).slice(1))
  const wanted = patterns.filter((candidate) => !isNegated(candidate))
  if (wanted.length === 0 && negated.length > 0) wanted.push(EVERY_CONFIG)
  return wanted.some(test) && !negated.some(test)
}

function matcherOf(glob: string): (path: string) => boolean {
  const matcher = matchers.get(glob) ?? loadPicomatch()(glob, { dot: true })
  matchers.set(glob, matcher)
  return matcher
}

/** Editors and shells differ on the case of a drive letter. */
function withCapitalDrive(path: string): string {
  return path.replace(DRIVE, (drive) => drive.toUpperCase())
}
