import { dirname, join } from 'node:path'
import type { Compiler } from '../node/compiler/compiler.ts'
import { displayPath, isInside } from '../node/files/paths.ts'
import { isNegated, matchesPattern } from '../node/project/match.ts'
import { search } from '../node/project/search.ts'
import { MARKDOWN } from './find-configs.ts'

/** Returns a message for each `include` pattern that matches no file. Only projects inside the folder are checked. */
export function findUnusedPatterns(compiler: Compiler, folder: string): string[] {
  const files = search(folder, MARKDOWN)
  const projects = new Set([join(folder, '-'), ...files].map((path) => compiler.projects.projectOf(path)))
  const messages: string[] = []
  for (const { manifest, options } of projects) {
    if (!manifest || !isInside(folder, manifest)) continue
    const projectFiles = files.filter((path) => compiler.projects.projectOf(path).manifest === manifest)
    for (const pattern of [options.include ?? []].flat()) {
      if (isNegated(pattern)) continue
      if (projectFiles.some((path) => matchesPattern(pattern, path, [dirname(manifest)]))) continue
      messages.push(
        `"${pattern}" in the "include" of ${displayPath(manifest)} matches no .md file outside ignored folders; write it from that file's folder, or remove it`,
      )
    }
  }
  return messages
}
