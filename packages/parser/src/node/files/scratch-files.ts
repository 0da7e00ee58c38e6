import { lstatSync, readdirSync, readlinkSync, unlinkSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'

// A killed process cannot clean up, so the name of each temporary file and lock identifies its process, and a later
// write removes it.

/** Captures the topic, machine and process id of a name such as `.mdconfig-new-myhost-4242-k3j9.tmp`. */
const SCRATCH_NAME = /^\.mdconfig-(\w+)-(\w*)-(\d+)-\w*\.(?:tmp|lock)$/

/** The age in milliseconds at which a file expires. A process id means nothing on another machine, and may be reused. */
const MAX_AGE = 30_000

let machine: string | undefined

/** Identifies the scope of our process id. Containers may share a host name but have separate process ids. */
function thisMachine(): string {
  machine ??= [ignoreErrors(hostname), ignoreErrors(() => readlinkSync('/proc/self/ns/pid'))]
    .join('')
    .replace(/\W/g, '')
    .slice(-80)
  return machine
}

/** Runs an action whose failure is harmless, and returns nothing if it throws. */
export function ignoreErrors<Result>(action: () => Result): Result | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}

/** Returns a unique path for a scratch file. The `topic` must be one word. */
export function scratchPath(folder: string, topic: string, extension: 'tmp' | 'lock'): string {
  const unique = Math.random().toString(36).slice(2)
  return join(folder, `.mdconfig-${topic}-${thisMachine()}-${process.pid}-${unique}.${extension}`)
}

/** Removes the abandoned scratch files of a folder, and returns the rest. */
export function sweep(folder: string): { path: string; topic: string }[] {
  const remaining: { path: string; topic: string }[] = []
  for (const name of ignoreErrors(() => readdirSync(folder)) ?? []) {
    const [, topic, ownerMachine, pid] = SCRATCH_NAME.exec(name) ?? []
    if (!topic) continue
    const path = join(folder, name)
    if (isAbandoned(path, ownerMachine, Number(pid))) ignoreErrors(() => unlinkSync(path))
    else remaining.push({ path, topic })
  }
  return remaining
}

function isAbandoned(path: string, ownerMachine: string | undefined, pid: number): boolean {
  const modified = ignoreErrors(() => lstatSync(path).mtimeMs) ?? 0
  if (Math.abs(Date.now() - modified) >= MAX_AGE) return true
  return ownerMachine === thisMachine() && !isRunning(pid)
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code !== 'ESRCH'
  }
}
