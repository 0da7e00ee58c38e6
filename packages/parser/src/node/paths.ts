import native, { type PlatformPath } from 'node:path'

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
