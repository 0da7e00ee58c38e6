import { lstatSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { isInside, toSlashes } from '../files/paths.ts'
import { readIfPresent } from '../files/read-file.ts'
import { repositoryOf } from './repository.ts'

/** The `.gitignore` files that hold in a folder, the nearest first. */
export type Rules = readonly { folder: string; patterns: Ignore }[]

/** A name that only a pattern for everything in a folder matches. */
const ANY_NAME = '\u0001'

/** The rules in a folder that is entered. */
export function withRulesOf(folder: string, above: Rules): Rules {
  const inherited = above.map((rule) => entered(rule, folder))
  const file = join(folder, '.gitignore')
  // Git follows no link to one.
  const text = lstatSync(file, { throwIfNoEntry: false })?.isFile() && readIfPresent(file)
  return text ? [{ folder, patterns: patternsOf(text) }, ...inherited] : inherited
}

/** `ignore` passes a folder's verdict on to its content, but a nearer file may have brought that folder back. */
function entered(rule: Rules[number], folder: string): Rules[number] {
  if (!skipsFolder([rule], folder)) return rule
  const depth = relative(rule.folder, folder).split(sep).length
  return { ...rule, patterns: patternsOf(rule.patterns).add(`!${'/*'.repeat(depth)}/`) }
}

function patternsOf(source: string | Ignore): Ignore {
  return ignore({ ignorecase: false }).add(source)
}

/** The rules that a search inherits. One that starts in an ignored folder was asked to look there, and gets none. */
export function rulesAbove(start: string): Rules {
  const top = repositoryOf(start) ?? (isInside(process.cwd(), start) ? process.cwd() : start)
  let rules: Rules = []
  let folder = top
  for (const name of relative(top, start).split(sep).filter(Boolean)) {
    rules = withRulesOf(folder, rules)
    folder = join(folder, name)
    if (skipsFolder(rules, folder)) return []
  }
  const inside = rules.map((rule) => entered(rule, start))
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
    const steps = toSlashes(relative(folder, path)) + ending
    if (!ignore.isPathValid(steps)) continue
    const { ignored, unignored } = patterns.test(steps)
    if (ignored || unignored) return ignored
  }
  return false
}
