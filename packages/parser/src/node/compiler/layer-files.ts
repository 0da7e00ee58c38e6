import { dirname, resolve } from 'node:path'
import { finalTarget } from '../files/links.ts'
import { toPath } from '../files/paths.ts'
import { createRequire } from '../files/require-lazily.ts'
import { ignoreErrors } from '../files/scratch-files.ts'
import { searchProjects } from '../project/search.ts'
import { resolveModule } from '../schema-runner/resolve-module.ts'

const LAYER_NAME = /\.([\w-]+)\.md$/

export function namesPackage(base: string): boolean {
  return !base.startsWith('.')
}

/**
 * Finds the base that the file at `from` names. If it is not beside that path, it may be at the other end of a symbolic
 * link. Node and bundlers pass only the target of a link, so links to the file are looked for in `folders`.
 */
export function findBase(
  from: string,
  named: string,
  folders: readonly string[],
  exists: (path: string) => boolean,
): string | undefined {
  const isFound = (path: string | undefined): path is string => path !== undefined && exists(path)
  const direct = resolveBase(from, named)
  if (isFound(direct)) return direct

  const target = finalTarget(from)
  const besideTarget = resolveBase(target, named)
  if (isFound(besideTarget)) return besideTarget
  // A link does not borrow the base of another link to the same file.
  if (target !== from) return direct

  const links = searchProjects(folders, /\.md$/).filter((path) => path !== from && finalTarget(path) === from)
  const besideLinks = links.map((link) => resolveBase(link, named)).filter(isFound)
  // All links to a file share one module, so they must agree on its base.
  return new Set(besideLinks.map(finalTarget)).size === 1 ? besideLinks[0] : direct
}

/** Resolves the path of a base. A file in a package is resolved as `require` would do it, or else as `import` would. */
function resolveBase(from: string, named: string): string | undefined {
  if (!namesPackage(named)) return toPath(resolve(dirname(from), named))
  const found =
    ignoreErrors(() => createRequire(from).resolve(named)) ??
    ignoreErrors(() => resolveModule(named, from, 'import', new Set()))
  return found?.endsWith('.md') ? found : undefined
}

/** Splits a name such as `app.config.production.md` into the config's path and the environment. */
export function splitLayerPath(path: string): { main: string; environment: string } | undefined {
  const [ending = '', environment = 'config'] = LAYER_NAME.exec(path) ?? []
  return environment === 'config' ? undefined : { main: `${path.slice(0, -ending.length)}.md`, environment }
}
