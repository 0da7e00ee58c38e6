import { createHash } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'
import { relative } from 'node:path'
import type { Compiler } from '../../node/compiler/compiler.ts'
import { toSlashes } from '../../node/files/paths.ts'
import { search } from '../../node/project/search.ts'

const CONFIG_FILE = /\.config\.md$/

/**
 * Returns the other files that the types of the configs depend on, and a hash of them. TypeScript asks for this
 * before it names any config, so it covers every config in the package of the tsconfig.
 */
export async function configIdentity(
  compiler: Compiler,
  tsconfig: string,
): Promise<{ configIdentity: string; watchedFiles: string[] }> {
  const root = compiler.projects.rootOf(tsconfig)
  const { manifest } = compiler.projects.projectOf(tsconfig)
  const dependencies = new Set(manifest ? [manifest] : [])
  for (const path of search(root, CONFIG_FILE)) {
    for (const dependency of await readDependencies(compiler, path)) {
      dependencies.add(dependency)
    }
  }
  const watchedFiles = [...dependencies].sort()
  const hash = createHash('sha256')
  for (const path of watchedFiles) {
    hash.update(`\0${toSlashes(relative(root, path))}\0`)
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) hash.update(readFileSync(path))
  }
  return { configIdentity: hash.digest('hex'), watchedFiles }
}

async function readDependencies(compiler: Compiler, path: string): Promise<Iterable<string>> {
  try {
    const result = await compiler.compileAsync(path)
    return result.dependencies
  } catch {
    // TypeScript reports a config that cannot be read.
    return []
  }
}
