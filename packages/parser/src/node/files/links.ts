import { readlinkSync, realpathSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { ignoreErrors } from './scratch-files.ts'

/**
 * Returns the other paths that a path leads to through symbolic links, with the real one last. The result is empty if
 * there is no link on the way. The file need not exist.
 */
export function linkTargets(path: string): string[] {
  const visited = new Set<string>()
  let current = withRealFolder(path)
  while (!visited.has(current)) {
    visited.add(current)
    const target = ignoreErrors(() => readlinkSync(current))
    if (target !== undefined) current = withRealFolder(resolve(dirname(current), target))
  }
  visited.delete(path)
  return [...visited]
}

/** Returns a path with every symbolic link followed. The file need not exist. */
export function finalTarget(path: string): string {
  return linkTargets(path).at(-1) ?? path
}

function withRealFolder(path: string): string {
  return ignoreErrors(() => join(realpathSync(dirname(path)), basename(path))) ?? path
}
