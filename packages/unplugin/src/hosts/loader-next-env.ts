import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import type { Env } from '@mdconfig/parser/host'

const ENV_FILES = ['.env', '.env.local', '.env.development', '.env.development.local']
const SOURCES_FILE = 'node_modules/.cache/mdconfig/next-dev.json'

type Source = 'shell' | 'files'

/** Where each public variable came from when a dev server started. It holds no value. */
interface Session {
  startTime: number
  sources: Record<string, Source>
}

interface NextEnvModule {
  loadEnvConfig(folder: string, isDev: boolean, log: object, forceReload: boolean): { parsedEnv?: Env }
}

/**
 * Returns the current variables of `next dev`, and calls `watch` for its `.env` files when one is read.
 *
 * Next reloads these files after an edit, but Turbopack's loaders keep the `process.env` of the server's start, in which
 * the shell's variables and those of the files are mixed. See `envFileChange` in Next's `setup-dev-bundler.js`.
 */
export function nextDevEnv(root: string, watch: (path: string) => void): Env {
  const paths = ENV_FILES.map((file) => join(root, file))
  let fileValues: Env | undefined

  function get(_: Env, name: string): string | undefined {
    const initial = process.env[name]
    const startTime = Number(process.env.NEXT_PRIVATE_START_TIME)
    if (!startTime) return initial
    for (const path of paths) watch(path)
    fileValues ??= readEnvFiles(root)
    const current = fileValues[name]
    if (initial === undefined) return current

    const session = readSession(root, startTime)
    if (!Object.hasOwn(session.sources, name)) {
      const wasEdited = paths.some((path) => isNewerThan(path, startTime))
      const isFromFiles = current === initial || (wasEdited && current !== undefined)
      session.sources[name] = isFromFiles ? 'files' : 'shell'
      writeSession(root, session)
    }
    return session.sources[name] === 'files' ? current : initial
  }
  return new Proxy({}, { get })
}

function isNewerThan(path: string, time: number): boolean {
  const stats = statSync(path, { throwIfNoEntry: false })
  return stats !== undefined && stats.mtimeMs > time
}

/** Uses Next's own reader, so that the order of the files and the expansion of `$NAME` are the same. */
function readEnvFiles(root: string): Env {
  const next = createRequire(join(root, 'package.json')).resolve('next/package.json')
  const { loadEnvConfig }: NextEnvModule = createRequire(next)('@next/env')
  // The reader changes `process.env`, and skips the variables that are set there.
  const original = process.env
  process.env = {}
  try {
    // Next has already reported the reload, and any file that it cannot read.
    return loadEnvConfig(root, true, { info() {}, error() {} }, true).parsedEnv ?? {}
  } finally {
    process.env = original
  }
}

/** The session is kept in a file, because Turbopack starts and stops its loader processes as it needs them. */
function readSession(root: string, startTime: number): Session {
  try {
    const session: Session = JSON.parse(readFileSync(join(root, SOURCES_FILE), 'utf8'))
    if (session.startTime === startTime) return session
  } catch {
    // No dev server has run here yet.
  }
  return { startTime, sources: {} }
}

function writeSession(root: string, session: Session): void {
  const path = join(root, SOURCES_FILE)
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, JSON.stringify(session))
  } catch {
    // In a read-only folder, the source is worked out again each time.
  }
}
