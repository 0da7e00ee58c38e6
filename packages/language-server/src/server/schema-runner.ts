import { type ChildProcess, spawn } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { messageOf } from '@mdconfig/parser/host'
import { type SchemaJob, type SchemaMessage, type SchemaResult, TIMEOUT_SECONDS } from './schema-job.ts'

/** A schema runs once the user has stopped typing for this long. */
const DEBOUNCE_MS = 150
/** With two processes, a schema that hangs does not hold up the others. */
const MAX_PROCESSES = 2

export interface SchemaListener {
  /** This is called before a file runs, because the user can fix that file before the result arrives. */
  onDependency(path: string): void
  onResult(result: SchemaResult): void
}

/** Runs each job in a new process, so that no side effect of a schema outlives the job. */
export class SchemaRunner {
  readonly #script: string
  readonly #running = new Map<ChildProcess, Promise<SchemaResult>>()

  constructor(script: URL) {
    this.#script = fileURLToPath(script)
    process.on('exit', () => {
      for (const child of this.#running.keys()) child.kill('SIGKILL')
    })
  }

  /** When `signal` aborts, the process is killed and its result is discarded. */
  async run(job: SchemaJob, signal: AbortSignal, listener: SchemaListener): Promise<void> {
    await sleep(DEBOUNCE_MS)
    while (this.#running.size >= MAX_PROCESSES) await Promise.race(this.#running.values())
    if (signal.aborted) return

    const child = spawn(process.execPath, [this.#script], {
      // In VS Code, the executable is Electron.
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      // Output from a schema would corrupt the protocol, and it could contain a secret.
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      killSignal: 'SIGKILL',
      windowsHide: true,
      signal,
    })
    const pendingResult = sendJob(child, job, listener).finally(() => {
      child.kill('SIGKILL')
      this.#running.delete(child)
    })
    this.#running.set(child, pendingResult)
    const result = await pendingResult
    if (!signal.aborted) listener.onResult(result)
  }
}

/** Resolves with the result of the job, or with a failure if the process times out, cannot start or exits first. */
function sendJob(child: ChildProcess, job: SchemaJob, listener: SchemaListener): Promise<SchemaResult> {
  return new Promise((resolve) => {
    const fail = (reason: string, hint: string): void => resolve({ ok: false, reason, hint })
    const timer = setTimeout(() => {
      fail(`did not respond within ${TIMEOUT_SECONDS} seconds`, 'check it for an endless loop or a wait')
    }, TIMEOUT_SECONDS * 1000)

    child.on('message', (message: SchemaMessage | null) => {
      if (message?.mdconfig === 'dependency') listener.onDependency(message.path)
      if (message?.mdconfig === 'result') resolve(message.result)
    })
    child.on('error', (error) => fail(`could not be run: ${messageOf(error)}`, 'restart the language server'))
    child.on('close', (status, signal) => {
      clearTimeout(timer)
      const cause = signal ?? `status ${status}`
      fail(`ended its process with ${cause}`, 'check it for process.exit or an uncaught error')
    })
    // The callback ignores a failure to send. The handlers above report why the process is gone.
    child.send?.(job, () => {})
  })
}
