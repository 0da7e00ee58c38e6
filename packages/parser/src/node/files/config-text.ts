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
 * Gives a file the text that `edit` returns, if any, in the encoding that it has. `edit` must read the file anew each
 * time: editors know nothing of our lock, so it runs again if one saves meanwhile. Returns whether it wrote.
 */
export function rewrite(path: string, edit: () => string | undefined | Promise<string | undefined>): Promise<boolean> {
  return withLock(path, async () => {
    for (let tries = 1; ; tries++) {
      // It is for `edit` to report a file that cannot be read.
      const before = ignoreErrors(() => (statSync(path).size > MAX_BYTES ? undefined : readFileSync(path)))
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

function encodeLike(model: Uint8Array, text: string): Uint8Array {
  const encoding = encodingOf(model)
  const bytes = Buffer.from(text, encoding === 'utf-8' ? 'utf8' : 'utf16le')
  return encoding === 'utf-16be' ? bytes.swap16() : bytes
}
