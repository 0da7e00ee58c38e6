import { existsSync, readFileSync, statSync } from 'node:fs'
import { MAX_BYTES } from '../../base/source/decode.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { type ReadMode, type ReadOptions, readSource, tooLarge } from '../../resolve/read-source.ts'
import type { FileListener } from './file-listener.ts'

/** Reads the config at `path`, unless it is too large. If the file cannot be read, Node's own error is thrown. */
export function readSourceAt(
  path: string,
  options: ReadOptions,
  mode: ReadMode,
  onFileRead?: FileListener,
): SourceFile {
  if (statSync(path).size > MAX_BYTES) return tooLarge(options.file, mode.isOverride)
  const bytes = readFileSync(path)
  onFileRead?.(path, bytes)
  return readSource(bytes, options, mode)
}

/** Reads a file without its byte-order mark and the carriage returns that git may add. Returns nothing if it is missing. */
export function readIfPresent(path: string): string | undefined {
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/^\ufeff|\r/g, '') : undefined
}
