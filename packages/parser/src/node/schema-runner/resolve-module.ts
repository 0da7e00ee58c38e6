import { dirname, join, resolve } from 'node:path'
import { isFile, isInstalled, toPath } from '../files/paths.ts'
import { createRequire, requireLazily } from '../files/require-lazily.ts'
import { Tsconfigs } from '../project/tsconfig.ts'
import { jitiAt } from './rewrite-module.ts'

export type Condition = 'import' | 'require'

/** Resolves an import in `file`. If Node cannot, it tries the tsconfig's `paths`, and adds that tsconfig to `files`. */
export function resolveModule(name: string, file: string, condition: Condition, files: Set<string>): string {
  const jiti = jitiAt(file)
  const find = (specifier: string): string =>
    condition === 'import' ? toPath(String(jiti.esmResolve(specifier))) : resolve(jiti.resolve(specifier))
  try {
    return find(name)
  } catch (thrown) {
    if (name.startsWith('.') || isInstalled(file)) throw thrown
    const mapped = mappedPaths(name, file, files).find((path) => jiti.esmResolve(path, { try: true }))
    if (!mapped) throw thrown
    return find(mapped)
  }
}

/** Adds the `package.json` of the package that `file` imports by this name, and each place where Node looks for it first. */
export function addManifest(name: string, file: string, files: Set<string>): void {
  const packageName = name.split('/').slice(0, name.startsWith('@') ? 2 : 1)
  for (const folder of createRequire(file).resolve.paths(name) ?? []) {
    const manifest = join(folder, ...packageName, 'package.json')
    files.add(manifest)
    if (isFile(manifest)) return
  }
}

function mappedPaths(name: string, file: string, files: Set<string>): string[] {
  const { createPathsMatcher, parseTsconfig } = requireLazily('get-tsconfig')
  try {
    const path = new Tsconfigs().find(dirname(file))?.path
    if (!path) return []
    files.add(resolve(path))
    return createPathsMatcher({ path, config: parseTsconfig(path) })?.(name) ?? []
  } catch {
    // A broken tsconfig must not replace "not found", which a module may be waiting to catch.
    return []
  }
}
