import { readFileSync, statSync } from 'node:fs'
import type { Reading } from '../document/read.ts'
import { type ReadOptions, readDocument, tooLarge } from '../document/read.ts'
import type { Document } from '../model/document.ts'
import { MAX_BYTES } from '../source/decode.ts'

/** Reads the config at `path`, unless its size alone refuses it. A file that cannot be read throws Node's own error. */
export function readDocumentAt(path: string, options: ReadOptions, reading: Reading): Document {
  return statSync(path).size > MAX_BYTES ? tooLarge(options.file) : readDocument(readFileSync(path), options, reading)
}
