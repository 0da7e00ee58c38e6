import { readFileSync, statSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { encodingOf, MAX_BYTES } from '../../base/source/decode.ts'
import { withLock } from './file-lock.ts'
import { ignoreErrors } from './scratch-files.ts'
import { FileChanged, writeFile } from './write-file.ts'

const MAX_TRIES = 10

/** A config's text as it is on disk, with its byte-order mark and line ends. Its bytes must be valid. */
export function readText(path: string): string {
  const bytes = readFileSync(path)
  return new TextDecoder(encodingOf(bytes), { ignoreBOM: true }).decode(bytes)
}

/**
 * Writes the text that `edit` returns, if any, in the file's encoding, and returns whether it wrote. `edit` must read
 * the file on every call: editors ignore our lock, so it runs again if an editor saves in the meantime.
 */
export function rewrite(path: string, edit: () => string | undefined | Promise<string | undefined>): Promise<boolean> {
  return withLock(path, async () => {
    for (let tries = 1; ; tries++) {
      const before = readBytes(path)
      const text = await edit()
      if (text === undefined) return false
      try {
        writeFile(path, before ? encodeLike(before, text) : text, { over: before ?? 'nothing' })
        return true
      } catch (thrown) {
        if (!(thrown instanceof FileChanged) || tries === MAX_TRIES) throw thrown
      }
      // A save may take several steps.
      await setTimeout(50)
    }
  })
}

/** Returns nothing if the file is unreadable or too large. The `edit` callback reports those problems. */
function readBytes(path: string): Buffer | undefined {
  return ignoreErrors(() => {
    if (statSync(path).size > MAX_BYTES) return undefined
    return readFileSync(path)
  })
}

function encodeLike(original: Uint8Array, text: string): Uint8Array {
  const encoding = encodingOf(original)
  if (encoding === 'utf-8') return Buffer.from(text, 'utf8')
  const bytes = Buffer.from(text, 'utf16le')
  return encoding === 'utf-16be' ? bytes.swap16() : bytes
}
