import { dirname, join } from 'node:path'
import type { Compiler } from '../node/compiler/compiler.ts'
import { displayPath, isInside } from '../node/files/paths.ts'
import { isNegated, matchesPattern } from '../node/project/match.ts'
import { search } from '../node/project/search.ts'
import { MARKDOWN } from './find-configs.ts'

/** A message for each pattern of `include` that matches no file, in the projects that lie wholly in a folder. */
export function idlePatterns(host: Compiler, folder: string): string[] {
  const files = search(folder, MARKDOWN)
  const projects = new Set([join(folder, '-'), ...files].map((path) => host.projects.projectOf(path)))
  return [...projects].flatMap(({ manifest, options: { include = [] } }) => {
    if (!manifest || !isInside(folder, manifest)) return []
    const own = files.filter((path) => host.projects.projectOf(path).manifest === manifest)
    return [include]
      .flat()
      .filter(
        (pattern) => !isNegated(pattern) && !own.some((path) => matchesPattern(pattern, path, [dirname(manifest)])),
      )
      .map(
        (pattern) =>
          `"${pattern}" in the "include" of ${displayPath(manifest)} matches no .md file outside ignored folders; write it from that file's folder, or remove it`,
      )
  })
}
