import { accessSync, constants, readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs'
import { encodingOf } from '../source/decode.ts'
import { writeAtomically } from './generated-file.ts'

/** A config's text as it is on disk, with its byte-order mark and line ends. Its bytes must be valid. */
export function readText(path: string): string {
  const bytes = readFileSync(path)
  return new TextDecoder(encodingOf(bytes), { ignoreBOM: true }).decode(bytes)
}

/** Gives a file a new text, and keeps its encoding, mode, owner and links. */
export function rewrite(given: string, text: string): void {
  const path = realpathSync(given)
  const encoding = encodingOf(readFileSync(path))
  const bytes = Buffer.from(text, encoding === 'utf-8' ? 'utf8' : 'utf16le')
  if (encoding === 'utf-16be') bytes.swap16()
  // A rename would replace a read-only file too.
  accessSync(path, constants.W_OK)
  const stats = statSync(path)
  // A rename would leave the old text under the file's other names.
  if (stats.nlink > 1) writeFileSync(path, bytes)
  else writeAtomically(path, bytes, stats)
}
