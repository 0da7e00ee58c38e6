import { isAbsolute, relative, sep } from 'node:path'

export function toSlashes(path: string): string {
  return path.replaceAll(sep, '/')
}

function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path)
  return steps.split(sep)[0] !== '..' && !isAbsolute(steps)
}

/** A path for messages, which terminals and editors can follow: from the working folder, if it lies inside. */
export function displayPath(path: string): string {
  return isInside(process.cwd(), path) ? toSlashes(relative(process.cwd(), path)) : path
}
