import { realpathSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { ignoreErrors, toPath } from '@mdconfig/parser/host'

/** Returns `undefined` for an untitled document, an old revision or, except on Windows, a file on another host. */
export function uriToPath(uri: string): string | undefined {
  return ignoreErrors(() => fileURLToPath(uri))
}

/** Resolves every symbolic link in a path. The file does not have to exist. */
export function realPath(path: string): string {
  return ignoreErrors(() => toPath(realpathSync(path))) ?? withRealFolder(path)
}

/** Resolves the symbolic links in the folders of a path, but not the file itself if that is a link. */
export function withRealFolder(path: string): string {
  const folder = dirname(path)
  if (folder === path) return path
  return join(realPath(folder), basename(path))
}

/**
 * Returns the URI of `reference`, a path that is written in the file at `buildPath`.
 * The editor knows that file as `editorPath`, and it would treat another spelling of a path as another file.
 * So the URI goes through the same symbolic links as `editorPath` where it can.
 */
export function uriOfReference(buildPath: string, editorPath: string, reference: string): string {
  const target = resolve(dirname(buildPath), reference)
  let throughLinks = editorPath
  if (target !== buildPath) throughLinks = resolve(dirname(editorPath), relative(dirname(buildPath), target))
  const isSameFile = realPath(throughLinks) === realPath(target)
  return pathToFileURL(isSameFile ? throughLinks : target).href
}
