import type { Diagnostic } from '../base/diagnostics/diagnostic.ts'
import { formatDiagnostics } from '../base/diagnostics/format.ts'
import { printable } from '../base/diagnostics/printable.ts'
import { MAX_BYTES } from '../base/source/decode.ts'
import { displayPath } from '../node/files/paths.ts'
import { FileChanged, HELD, isHeld } from '../node/files/write-file.ts'
import { UsageError } from './command.ts'

export function hasColor(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
}

export function showDiagnostics(stream: NodeJS.WriteStream, diagnostics: readonly Diagnostic[]): void {
  const color = hasColor(stream)
  if (diagnostics.length > 0) stream.write(`${formatDiagnostics(diagnostics, { color })}\n`)
}

export function complain(message: string): void {
  process.stderr.write(`mdconfig: ${printable(message)}\n`)
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`
}

/** Stops early on input that is too large anyway. */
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

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
}

/** Does something to a file, and makes the system's refusal a `UsageError`. */
export async function withFile<Result>(
  verb: 'read' | 'write',
  path: string,
  action: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await action()
  } catch (thrown) {
    if (thrown instanceof FileChanged)
      throw new UsageError(`cannot ${verb} ${displayPath(path)}: another program keeps changing it; try again later`)
    const { code, syscall, message, path: failed } = thrown as NodeJS.ErrnoException
    if (!code || !syscall) throw thrown
    throw new UsageError(
      `cannot ${verb} ${displayPath(code === 'EBUSY' && syscall === 'open' ? (failed ?? path) : path)}: ${isHeld(thrown) ? `${HELD}, or it is read-only` : (CAUSES[code] ?? message)}`,
      { cause: thrown },
    )
  }
}

/** Runs an action on one of many files. A `UsageError` is shown and returns false, so the rest still get their turn. */
export async function tryOne(action: () => unknown, onHeld?: () => void): Promise<boolean> {
  try {
    await action()
    return true
  } catch (thrown) {
    if (!(thrown instanceof UsageError)) throw thrown
    complain(thrown.message)
    if (thrown.cause && isHeld(thrown.cause)) onHeld?.()
    return false
  }
}
