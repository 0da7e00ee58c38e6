import { dirname, join, relative } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { readIfPresent } from './generated-file.ts'
import { isInside, toSlashes } from './paths.ts'
import { repositoryOf } from './repository.ts'

/** The `.gitignore` files that hold in a folder, the nearest first. */
export type Rules = readonly { folder: string; patterns: Ignore }[]

/** A name that only a pattern for everything in a folder matches. */
const ANY_NAME = '\u0001'

export function withRulesOf(folder: string, above: Rules): Rules {
  const text = readIfPresent(join(folder, '.gitignore'))
  return text ? [{ folder, patterns: ignore({ ignorecase: false }).add(text) }, ...above] : above
}

/** The rules that a search inherits. One that starts in an ignored folder was asked to look there, and gets none. */
export function rulesAbove(start: string): Rules {
  const top = repositoryOf(start) ?? (isInside(process.cwd(), start) ? process.cwd() : start)
  const above = (folder: string): Rules =>
    relative(top, folder) === '' ? [] : withRulesOf(dirname(folder), above(dirname(folder)))
  const rules = above(start)
  return isIgnored(rules, join(start, ANY_NAME)) ? [] : rules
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
    const steps = toSlashes(relative(folder, path)) + ending
    if (!ignore.isPathValid(steps)) continue
    const { ignored, unignored } = patterns.test(steps)
    if (ignored || unignored) return ignored
  }
  return false
}
