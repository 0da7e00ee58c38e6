import { readdirSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { isInside } from '../files/paths.ts'
import { ignoreErrors } from '../files/scratch-files.ts'
import { type Rules, rulesAbove, skipsFile, skipsFolder, withRulesOf } from './gitignore.ts'
import { isRepository, trackedUnder } from './repository.ts'
import { Tsconfigs } from './tsconfig.ts'

export const NEVER_SEARCHED = ['node_modules', '.git']

interface SearchState {
  names: RegExp
  tsconfigs: Tsconfigs
  outputFolders: Set<string>
  found: string[]
}

/**
 * Finds the project's files under a folder whose names match, as sorted absolute paths. It skips linked folders and
 * TypeScript's output folders. In a folder that git ignores, it finds only tracked files. An unreadable folder, a broken
 * link or an invalid tsconfig does not stop the search.
 */
export function search(start: string, names: RegExp): string[] {
  const state: SearchState = { names, tsconfigs: new Tsconfigs(), outputFolders: new Set(), found: [] }
  const rules = ignoreErrors(() => rulesAbove(start)) ?? []
  searchFolder(state, start, rules, trackedUnder(start))
  // Output folders are filtered last, since a tsconfig may emit to a folder that was visited before its own.
  const skipped = [...state.outputFolders].filter((output) => !isInside(output, start))
  return state.found.filter((path) => !skipped.some((output) => isInside(output, path))).sort()
}

/** Searches folders that the user did not name. It leaves out those that hold far more than a project. */
export function searchProjects(folders: readonly string[], names: RegExp): string[] {
  const home = ignoreErrors(homedir)
  const projects = [...new Set(folders)].filter((folder) => folder !== dirname(folder) && folder !== home)
  return [...new Set(projects.flatMap((folder) => search(folder, names)))]
}

/** `parentRules` is undefined inside an ignored folder, where no rule can re-include a file. */
function searchFolder(
  state: SearchState,
  folder: string,
  parentRules: Rules | undefined,
  isTracked: (path: string) => boolean,
): void {
  let rules = parentRules
  if (parentRules) rules = ignoreErrors(() => withRulesOf(folder, parentRules)) ?? parentRules
  const outputFolders = ignoreErrors(() => state.tsconfigs.outputFolders(folder)) ?? []
  for (const output of outputFolders) state.outputFolders.add(output)

  const entries = ignoreErrors(() => readdirSync(folder, { withFileTypes: true })) ?? []
  for (const entry of entries) {
    if (NEVER_SEARCHED.includes(entry.name)) continue
    const path = join(folder, entry.name)
    if (entry.isDirectory()) {
      const isIgnored = !rules || skipsFolder(rules, path)
      if (isIgnored && !isTracked(path)) continue
      // A nested repository inherits no rules.
      if (isRepository(path)) searchFolder(state, path, [], trackedUnder(path))
      else searchFolder(state, path, isIgnored ? undefined : rules, isTracked)
    } else if (state.names.test(entry.name)) {
      const isIgnored = !rules || skipsFile(rules, path)
      if (isIgnored && !isTracked(path)) continue
      if (entry.isFile() || ignoreErrors(() => statSync(path).isFile())) state.found.push(path)
    }
  }
}
