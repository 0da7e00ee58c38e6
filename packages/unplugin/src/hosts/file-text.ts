import { readFileSync } from 'node:fs'

/** Whether a module's code is its file as the host read it, with no plugin's work in it. */
export function isFileText(code: string, path: string): boolean {
  try {
    return readFileSync(path, 'utf8') === code
  } catch {
    // An id need not name a file.
    return false
  }
}
