import { readFileSync } from 'node:fs'

/** Whether a module's code is still the text of its file, unchanged by any plugin. */
export function isFileText(code: string, path: string): boolean {
  try {
    return readFileSync(path, 'utf8') === code
  } catch {
    // An id need not name a file.
    return false
  }
}
