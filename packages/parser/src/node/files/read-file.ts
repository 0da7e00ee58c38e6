import { existsSync, readFileSync, statSync } from 'node:fs'
import { MAX_BYTES } from '../../base/source/decode.ts'
import type { Document } from '../../read/model/source-file.ts'
import { type Reading, type ReadOptions, readDocument, tooLarge } from '../../resolve/read-source.ts'
import type { Witness } from './file-listener.ts'

/** Reads the config at `path`, unless its size alone refuses it. A file that cannot be read throws Node's own error. */
export function readDocumentAt(path: string, options: ReadOptions, reading: Reading, witness?: Witness): Document {
  if (statSync(path).size > MAX_BYTES) return tooLarge(options.file, reading.isOverride)
  const bytes = readFileSync(path)
  witness?.(path, bytes)
  return readDocument(bytes, options, reading)
}

/** A file's text, whatever line ends git has given it, or nothing if there is no such file. */
export function readIfPresent(path: string): string | undefined {
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/^\ufeff|\r/g, '') : undefined
}
