import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { isInside } from '../files/paths.ts'
import { ignoreErrors } from '../files/scratch-files.ts'
import { type Rules, rulesAbove, skipsFile, skipsFolder, withRulesOf } from './gitignore.ts'
import { isRepository, trackedUnder } from './repository.ts'
import { Tsconfigs } from './tsconfig.ts'

export const NEVER_SEARCHED = ['node_modules', '.git']

/**
 * The project's own files under a folder whose names match, as sorted absolute paths. It enters no link, and no folder
 * that TypeScript emits to. Of a folder that git ignores, it gives only what git tracks. A closed folder,
 * a dead link or a broken tsconfig does not end the search.
 */
export function search(start: string, names: RegExp): string[] {
  const tsconfigs = new Tsconfigs()
  const outputs = new Set<string>()
  /** In an ignored folder there are no rules, since none can bring a file back. */
  const filesIn = (folder: string, above: Rules | undefined, isTracked: (path: string) => boolean): string[] => {
    const rules = above && (ignoreErrors(() => withRulesOf(folder, above)) ?? above)
    for (const output of ignoreErrors(() => tsconfigs.outputFolders(folder)) ?? []) outputs.add(output)
    return (ignoreErrors(() => readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((entry) => {
      const path = join(folder, entry.name)
      if (NEVER_SEARCHED.includes(entry.name)) return []
      if (!entry.isDirectory() && !names.test(entry.name)) return []
      const isIgnored = !rules || (entry.isDirectory() ? skipsFolder : skipsFile)(rules, path)
      if (isIgnored && !isTracked(path)) return []
      // A nested repository inherits nothing.
      if (entry.isDirectory())
        return isRepository(path)
          ? filesIn(path, [], trackedUnder(path))
          : filesIn(path, isIgnored ? undefined : rules, isTracked)
      return entry.isFile() || ignoreErrors(() => statSync(path).isFile()) ? path : []
    })
  }
  const found = filesIn(start, ignoreErrors(() => rulesAbove(start)) ?? [], trackedUnder(start))
  // Only now are all known, since a tsconfig may emit to a folder that was visited before its own.
  const skipped = [...outputs].filter((output) => !isInside(output, start))
  return found.filter((path) => !skipped.some((output) => isInside(output, path))).sort()
}
