import { lstatSync, readdirSync, readlinkSync, unlinkSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'

// A killed process cannot clear up. So each temporary file and lock names its maker, and a later write removes it.

const SCRATCH = /^\.mdconfig-(\w+)-(\w*)-(\d+)-\w*\.(?:tmp|lock)$/

/** In milliseconds. A process id says nothing on another machine, and may be given out again on this one. */
const MAX_AGE = 30_000

let machine: string | undefined

/** Where our process id means us. Containers may share a host name, and still count their processes apart. */
function thisMachine(): string {
  machine ??= [ignoreErrors(hostname), ignoreErrors(() => readlinkSync('/proc/self/ns/pid'))]
    .join('')
    .replace(/\W/g, '')
    .slice(-80)
  return machine
}

/** Does what may fail without harm. */
export function ignoreErrors<Result>(action: () => Result): Result | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}

/** A path that nobody else uses, now or later. The `topic` is one word. */
export function scratchPath(folder: string, topic: string, extension: 'tmp' | 'lock'): string {
  const unique = Math.random().toString(36).slice(2)
  return join(folder, `.mdconfig-${topic}-${thisMachine()}-${process.pid}-${unique}.${extension}`)
}

/** Removes the abandoned scratch files of a folder, and returns the rest. */
export function sweep(folder: string): { path: string; topic: string }[] {
  return (ignoreErrors(() => readdirSync(folder)) ?? []).flatMap((name) => {
    const [, topic, maker, pid] = SCRATCH.exec(name) ?? []
    if (!topic) return []
    const path = join(folder, name)
    const age = Math.abs(Date.now() - (ignoreErrors(() => lstatSync(path).mtimeMs) ?? 0))
    if (age < MAX_AGE && (maker !== thisMachine() || isRunning(Number(pid)))) return [{ path, topic }]
    ignoreErrors(() => unlinkSync(path))
    return []
  })
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code !== 'ESRCH'
  }
}
