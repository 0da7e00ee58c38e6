import { realpathSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { ignoreErrors, toPath } from '@mdconfig/parser/host'

/** There is none for an untitled text, an old revision or, outside Windows, a file on another host. */
export function pathOf(uri: string): string | undefined {
  return ignoreErrors(() => fileURLToPath(uri))
}

/** With every link followed. The file need not exist. */
export function realPath(path: string): string {
  return ignoreErrors(() => toPath(realpathSync(path))) ?? inRealFolder(path)
}

/** With every link followed but the file's own. */
export function inRealFolder(path: string): string {
  const folder = dirname(path)
  return folder === path ? path : join(realPath(folder), basename(path))
}

/**
 * The address of what the file at `path` names. The editor has that file as `opened`, and would take another spelling
 * for another file, so the address leads through the same links where it can.
 */
export function uriFrom(path: string, opened: string, named: string): string {
  const file = resolve(dirname(path), named)
  const spelt = file === path ? opened : resolve(dirname(opened), relative(dirname(path), file))
  return pathToFileURL(realPath(spelt) === realPath(file) ? spelt : file).href
}
