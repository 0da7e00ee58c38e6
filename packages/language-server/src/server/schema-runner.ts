import { type ChildProcess, spawn } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { messageOf } from '@mdconfig/parser/host'
import { type SchemaAnswer, type SchemaJob, type SchemaMessage, TIME_LIMIT } from './schema-job.ts'

/** A schema runs once typing has paused for this many milliseconds. */
const PAUSE = 150
/** With two, a schema that hangs does not hold up the rest. */
const MOST_AT_ONCE = 2

export interface Listener {
  /** A file is about to run. It may be mended before the answer comes. */
  file(path: string): void
  answer(answer: SchemaAnswer): void
}

/** Runs each job in a new process, so that nothing a schema does outlasts it. */
export class SchemaRunner {
  readonly #script: string
  readonly #running = new Map<ChildProcess, Promise<SchemaAnswer>>()

  constructor(script: URL) {
    this.#script = fileURLToPath(script)
    process.on('exit', () => {
      for (const child of this.#running.keys()) child.kill('SIGKILL')
    })
  }

  /** Once `signal` has aborted, the process ends and its answer is dropped. */
  async run(job: SchemaJob, signal: AbortSignal, listener: Listener): Promise<void> {
    await sleep(PAUSE)
    while (this.#running.size >= MOST_AT_ONCE) await Promise.race(this.#running.values())
    if (signal.aborted) return
    const child = spawn(process.execPath, [this.#script], {
      // In VS Code the executable is Electron.
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      // What a schema prints would break the protocol, and may hold a secret.
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      killSignal: 'SIGKILL',
      windowsHide: true,
      signal,
    })
    const answered = ask(child, job, listener).finally(() => {
      child.kill('SIGKILL')
      this.#running.delete(child)
    })
    this.#running.set(child, answered)
    const answer = await answered
    if (!signal.aborted) listener.answer(answer)
  }
}

function ask(child: ChildProcess, job: SchemaJob, listener: Listener): Promise<SchemaAnswer> {
  return new Promise((resolve) => {
    const fail = (fault: string, hint: string): void => resolve({ fault, hint })
    const timer = setTimeout(
      () => fail(`gave no answer in ${TIME_LIMIT} seconds`, 'look in it for an endless loop or a wait'),
      TIME_LIMIT * 1000,
    )
    child.on('message', (message: SchemaMessage | null) => {
      if (message?.mdconfig === 'file') listener.file(message.path)
      else if (message?.mdconfig === 'answer') resolve(message.answer)
    })
    child.on('error', (error) => fail(`could not be run: ${messageOf(error)}`, 'restart the language server'))
    child.on('close', (status, signal) => {
      clearTimeout(timer)
      fail(`ended its process with ${signal ?? `status ${status}`}`, 'look in it for process.exit or an uncaught error')
    })
    child.send?.(job, () => {})
  })
}
