import type { Diagnostic } from '../base/diagnostics/diagnostic.ts'
import { formatDiagnostics } from '../base/diagnostics/format.ts'
import { printable } from '../base/diagnostics/printable.ts'
import { MAX_BYTES } from '../base/source/decode.ts'
import { displayPath } from '../node/files/paths.ts'
import { FILE_IN_USE, FileChanged, isFileInUse } from '../node/files/write-file.ts'
import { UsageError } from './command.ts'

export function hasColor(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
}

export function showDiagnostics(stream: NodeJS.WriteStream, diagnostics: readonly Diagnostic[]): void {
  const color = hasColor(stream)
  if (diagnostics.length > 0) stream.write(`${formatDiagnostics(diagnostics, { color })}\n`)
}

export function printNotice(message: string): void {
  process.stderr.write(`mdconfig: ${printable(message)}\n`)
}

export function pluralize(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`
}

/** Reads standard input, and stops early if it is larger than a config may be. */
export async function readStandardInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of process.stdin) {
    chunks.push(chunk)
    size += chunk.length
    if (size > MAX_BYTES) break
  }
  return Buffer.concat(chunks)
}

const ERROR_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
}

/** Runs an action on a file, and turns a file system error into a `UsageError`. */
export async function withFile<Result>(
  verb: 'read' | 'write',
  path: string,
  action: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await action()
  } catch (thrown) {
    if (thrown instanceof FileChanged) {
      throw new UsageError(`cannot ${verb} ${displayPath(path)}: another program keeps changing it; try again later`)
    }
    const error = thrown as NodeJS.ErrnoException
    if (!error.code || !error.syscall) throw thrown
    const shownPath = displayPath(busyPathOf(error) ?? path)
    throw new UsageError(`cannot ${verb} ${shownPath}: ${describeCause(error)}`, { cause: thrown })
  }
}

/** The file that is in use may be another one that the action needed, such as the base of a config. */
function busyPathOf(error: NodeJS.ErrnoException): string | undefined {
  if (error.code === 'EBUSY' && error.syscall === 'open') return error.path
  return undefined
}

function describeCause(error: NodeJS.ErrnoException): string {
  if (isFileInUse(error)) return `${FILE_IN_USE}, or it is read-only`
  return ERROR_CAUSES[String(error.code)] ?? error.message
}

/**
 * Runs an action on one of many files. After a `UsageError`, it prints the message and returns false, so that the
 * caller can continue with the other files. `onLocked` is called if another program had locked the file.
 */
export async function tryAndReport(action: () => unknown, onLocked?: () => void): Promise<boolean> {
  try {
    await action()
    return true
  } catch (thrown) {
    if (!(thrown instanceof UsageError)) throw thrown
    printNotice(thrown.message)
    if (thrown.cause && isFileInUse(thrown.cause)) onLocked?.()
    return false
  }
}
