import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import native, { type PlatformPath } from 'node:path'
import { fileURLToPath } from 'node:url'
import { ignoreErrors } from './scratch-files.ts'

// Each `platform` is the running one, unless a test asks for another.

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

/** A path for messages, which terminals and editors can follow: from the working folder, if it lies inside. */
export function displayPath(path: string): string {
  return isInside(process.cwd(), path) ? toSlashes(native.relative(process.cwd(), path)) : path
}

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile()
}

/** An absolute path from what a user or a host may give for one. A file has one such path for each of its links. */
export function toPath(path: string | URL): string {
  const absolute = typeof path !== 'string' || path.startsWith('file://') ? fileURLToPath(path) : native.resolve(path)
  return process.platform === 'win32' || process.platform === 'darwin' ? asOnDisk(absolute) : absolute
}

/** In the case that the disk has, whatever case was typed. No link is followed, and the file need not exist. */
function asOnDisk(path: string): string {
  const real = ignoreErrors(() => realpathSync.native(path))
  if (real?.toLowerCase() === path.toLowerCase()) return real
  const [folder, typed] = [native.dirname(path), native.basename(path)]
  if (folder === path) return path.replace(/^[a-z]:/, (drive) => drive.toUpperCase())
  const names = (real && ignoreErrors(() => readdirSync(folder))) || []
  const name = names.includes(typed) ? typed : names.find((one) => one.toLowerCase() === typed.toLowerCase())
  return native.join(asOnDisk(folder), name ?? typed)
}

/** Changes when a file is written, replaced, made or removed. */
export function stampOf(path: string): string {
  const stats = ignoreErrors(() => statSync(path))
  return `${stats?.mtimeMs} ${stats?.ctimeMs} ${stats?.size} ${stats?.ino}`
}
