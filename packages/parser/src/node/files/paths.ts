import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import native, { type PlatformPath } from 'node:path'
import { fileURLToPath } from 'node:url'
import { ignoreErrors } from './scratch-files.ts'

// The `platform` parameters let tests use the path rules of another OS.

export function toSlashes(path: string, platform: PlatformPath = native): string {
  return path.replaceAll(platform.sep, '/')
}

/** A folder counts as inside itself. */
export function isInside(folder: string, path: string, platform: PlatformPath = native): boolean {
  const steps = platform.relative(folder, path)
  return steps.split(platform.sep)[0] !== '..' && !platform.isAbsolute(steps)
}

/** Whether a path leads through `node_modules`, whichever separator it has. */
export function isInstalled(path: string, platform: PlatformPath = native): boolean {
  return toSlashes(path, platform).includes('/node_modules/')
}

/** Formats a path for messages, which terminals and editors can open. It is relative if it is inside the working folder. */
export function displayPath(path: string): string {
  return isInside(process.cwd(), path) ? toSlashes(native.relative(process.cwd(), path)) : path
}

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile()
}

/** Converts a path or file URL to an absolute path. Links are not followed, so each link to a file has its own path. */
export function toPath(path: string | URL): string {
  const isUrl = typeof path !== 'string' || path.startsWith('file://')
  const absolute = isUrl ? fileURLToPath(path) : native.resolve(path)
  if (process.platform === 'win32' || process.platform === 'darwin') return restoreCase(absolute)
  return absolute
}

/** Returns the path in the letter case that it has on disk. No link is followed, and the file need not exist. */
function restoreCase(path: string): string {
  const realPath = ignoreErrors(() => realpathSync.native(path))
  if (realPath?.toLowerCase() === path.toLowerCase()) return realPath
  const folder = native.dirname(path)
  if (folder === path) return path.replace(/^[a-z]:/, (drive) => drive.toUpperCase())
  let name = native.basename(path)
  if (realPath) name = findNameOnDisk(folder, name)
  return native.join(restoreCase(folder), name)
}

function findNameOnDisk(folder: string, name: string): string {
  const entries = ignoreErrors(() => readdirSync(folder)) ?? []
  if (entries.includes(name)) return name
  return entries.find((entry) => entry.toLowerCase() === name.toLowerCase()) ?? name
}

/** Returns a string that changes when the file is written, replaced, created or removed. */
export function readFileStamp(path: string): string {
  const stats = ignoreErrors(() => statSync(path))
  return `${stats?.mtimeMs} ${stats?.ctimeMs} ${stats?.size} ${stats?.ino}`
}
