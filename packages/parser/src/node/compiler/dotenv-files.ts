import { existsSync } from 'node:fs'
import type { Env } from '../../runtime/bindings.ts'
import { addDotenvVariables, type loadDotenv, readDotenv, unloadDotenv } from '../../runtime/dotenv.ts'
import { withPlatformCasing } from '../../runtime/platform-casing.ts'
import { isFile, toPath } from '../files/paths.ts'

/** Reads the `.env` files, and returns the environment that was chosen with their help. */
export type DotenvReader = typeof loadDotenv

/**
 * Runs a build step without the variables that `.env` files have added to `process.env`. A dev server or a bundler's own
 * config may have loaded a `dotenv` page in this process, and its values must not end up in a build.
 */
export function withoutDotenv<Result>(action: () => Result): Result {
  const removed = unloadDotenv()
  try {
    return action()
  } finally {
    addDotenvVariables(removed)
  }
}

/** The `.env` files of one browser build. They are read without changing `process.env`. */
export class BrowserDotenv {
  readonly #dependencies: Set<string>
  #values: Env = {}

  /** The files are added to `dependencies` even if they are missing, so that a watcher notices a new one. */
  constructor(dependencies: Set<string>) {
    this.#dependencies = dependencies
  }

  readonly read: DotenvReader = (choose, onUnexpanded) => {
    // Turbopack keys its cache by every variable that is read, so this does not copy all of `process.env`.
    const inherited = withPlatformCasing(process.env)
    const names = ['MDCONFIG_ENV', 'NODE_ENV'].filter((name) => inherited[name] !== undefined)
    const env = Object.fromEntries(names.map((name) => [name, inherited[name]]))
    const { choice, values } = readDotenv(env, choose, onUnexpanded)
    this.#values = withPlatformCasing(values)

    const files = choice.name ? ['.env', `.env.${choice.name}`] : ['.env']
    for (const path of files.flatMap((file) => [toPath(file), toPath(`${file}.local`)])) {
      if (isFile(path) || !existsSync(path)) this.#dependencies.add(path)
    }
    return choice
  }

  /** Adds the files' values to a host's variables. They lose to `process.env`, but win over what the host itself loaded. */
  addTo(hostEnv: Env): Env {
    const get = (_: Env, name: string): string | undefined => {
      const hostValue = hostEnv[name]
      const value = this.#values[name]
      if (value === undefined || withPlatformCasing(process.env)[name] !== undefined) return hostValue
      return value
    }
    return new Proxy({}, { get })
  }
}
