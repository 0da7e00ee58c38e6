import { existsSync, readFileSync, statSync } from 'node:fs'
import { MAX_BYTES } from '../../base/source/decode.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { type ReadMode, type ReadOptions, readSource, tooLarge } from '../../resolve/read-source.ts'
import type { FileListener } from './file-listener.ts'

/** Reads the config at `path`, unless its size alone refuses it. A file that cannot be read throws Node's own error. */
export function readSourceAt(
  path: string,
  options: ReadOptions,
  reading: ReadMode,
  onFileRead?: FileListener,
): SourceFile {
  if (statSync(path).size > MAX_BYTES) return tooLarge(options.file, reading.isOverride)
  const bytes = readFileSync(path)
  onFileRead?.(path, bytes)
  return readSource(bytes, options, reading)
}

/** A file's text, whatever line ends git has given it, or nothing if there is no such file. */
export function readIfPresent(path: string): string | undefined {
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/^\ufeff|\r/g, '') : undefined
}
