import { lstatSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { isInside, toSlashes } from '../files/paths.ts'
import { readIfPresent } from '../files/read-file.ts'
import { findRepository } from './repository.ts'

/** One `.gitignore` file. */
interface Rule {
  folder: string
  patterns: Ignore
}

/** The `.gitignore` files that apply in a folder, with the nearest first. */
export type Rules = readonly Rule[]

/** A name that only a pattern for everything in a folder matches. */
const ANY_NAME = '\u0001'

/** Returns the rules for a folder that the search enters: its own `.gitignore`, and then those of its parents. */
export function withRulesOf(folder: string, parentRules: Rules): Rules {
  const inherited = parentRules.map((rule) => reincludeFolder(rule, folder))
  const file = join(folder, '.gitignore')
  // Git does not follow a `.gitignore` that is a link.
  if (!lstatSync(file, { throwIfNoEntry: false })?.isFile()) return inherited
  const text = readIfPresent(file)
  if (!text) return inherited
  return [{ folder, patterns: patternsOf(text) }, ...inherited]
}

/** The `ignore` package ignores everything in an ignored folder, but a nearer `.gitignore` may have re-included it. */
function reincludeFolder(rule: Rule, folder: string): Rule {
  if (!skipsFolder([rule], folder)) return rule
  const depth = relative(rule.folder, folder).split(sep).length
  return { ...rule, patterns: patternsOf(rule.patterns).add(`!${'/*'.repeat(depth)}/`) }
}

function patternsOf(source: string | Ignore): Ignore {
  return ignore({ ignorecase: false }).add(source)
}

/** Reads the rules that a search inherits. A search that starts in an ignored folder was asked to look there, so it gets none. */
export function rulesAbove(start: string): Rules {
  const top = findRepository(start) ?? (isInside(process.cwd(), start) ? process.cwd() : start)
  let rules: Rules = []
  let folder = top
  for (const name of relative(top, start).split(sep).filter(Boolean)) {
    rules = withRulesOf(folder, rules)
    folder = join(folder, name)
    if (skipsFolder(rules, folder)) return []
  }
  const inside = rules.map((rule) => reincludeFolder(rule, start))
  return isIgnored(inside, join(start, ANY_NAME)) ? [] : inside
}

export function skipsFolder(rules: Rules, path: string): boolean {
  return isIgnored(rules, path, '/')
}

/** A file is skipped only with its whole folder, as by `dist/*`: a private config that is ignored by name is in use. */
export function skipsFile(rules: Rules, path: string): boolean {
  return isIgnored(rules, path) && isIgnored(rules, join(dirname(path), ANY_NAME))
}

function isIgnored(rules: Rules, path: string, ending = ''): boolean {
  for (const { folder, patterns } of rules) {
    const relativePath = toSlashes(relative(folder, path)) + ending
    if (!ignore.isPathValid(relativePath)) continue
    const { ignored, unignored } = patterns.test(relativePath)
    if (ignored || unignored) return ignored
  }
  return false
}
