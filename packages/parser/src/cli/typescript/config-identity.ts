import { createHash } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'
import { relative } from 'node:path'
import type { Compiler } from '../../node/compiler/compiler.ts'
import { toSlashes } from '../../node/files/paths.ts'
import { search } from '../../node/project/search.ts'

const MAPPED = /\.config\.md$/

/**
 * The files beside the configs themselves that their types depend on, and a fingerprint of them. TypeScript asks
 * before it names any config, so those of the tsconfig's whole package count.
 */
export async function configIdentity(
  host: Compiler,
  tsconfig: string,
): Promise<{ configIdentity: string; watchedFiles: string[] }> {
  const root = host.projects.rootOf(tsconfig)
  const { manifest } = host.projects.projectOf(tsconfig)
  const dependencies = new Set(manifest ? [manifest] : [])
  for (const path of search(root, MAPPED)) {
    // A config that cannot be read is TypeScript's to report.
    const result = await Promise.resolve()
      .then(() => host.compileAsync(path))
      .catch(() => undefined)
    for (const dependency of result?.dependencies ?? []) dependencies.add(dependency)
  }
  const watchedFiles = [...dependencies].sort()
  const hash = createHash('sha256')
  for (const path of watchedFiles) {
    hash.update(`\0${toSlashes(relative(root, path))}\0`)
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) hash.update(readFileSync(path))
  }
  return { configIdentity: hash.digest('hex'), watchedFiles }
}
