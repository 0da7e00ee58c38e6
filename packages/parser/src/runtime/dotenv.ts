import type { Env } from './bindings.ts'
import type { EnvironmentChoice } from './environment.ts'
import { createStartupError } from './load-error.ts'
import { withPlatformCasing } from './platform-casing.ts'

/** Is called for a variable whose value contains `${NAME}`, which stays text. */
export type UnexpandedListener = (file: string, name: string) => void

/**
 * Adds the variables of the `.env` files in the working directory to `process.env`, and returns the environment that was
 * chosen. A variable that is already set keeps its value.
 */
export function loadDotenv(
  choose: (env: Env) => EnvironmentChoice,
  onUnexpanded: UnexpandedListener,
): EnvironmentChoice {
  const globals = Object(globalThis)
  const env: Record<string, string | undefined> = globals.process?.env ?? {}
  // What an earlier call added does not count as set, because the files or the environment may have changed since.
  const key = Symbol.for('mdconfig.dotenv')
  for (const [name, value] of globals[key] ?? []) {
    if (env[name] === value) delete env[name]
  }

  const { choice, values } = readDotenv(env, choose, onUnexpanded)
  const added = Object.entries(values).filter(([name]) => env[name] === undefined)
  for (const [name, value] of added) env[name] = value
  globals[key] = added
  return choice
}

/** Reads the `.env` files without changing `env`. The two general files can choose the environment, unless `env` does. */
export function readDotenv(
  env: Env,
  choose: (env: Env) => EnvironmentChoice,
  onUnexpanded: UnexpandedListener,
): { choice: EnvironmentChoice; values: Env } {
  const readBoth = (file: string): Env => ({
    ...readEnvFile(file, onUnexpanded),
    ...readEnvFile(`${file}.local`, onUnexpanded),
  })
  const general = readBoth('.env')
  const choice = choose(withPlatformCasing({ ...general, ...env }))
  return { choice, values: choice.name ? { ...general, ...readBoth(`.env.${choice.name}`) } : general }
}

function readEnvFile(file: string, onUnexpanded: UnexpandedListener): Env {
  const { process } = Object(globalThis)
  const fs = process?.getBuiltinModule?.('fs')
  // `.env` is also a common name for the folder of a Python environment.
  if (!fs?.existsSync(file) || fs.statSync(file).isDirectory()) return {}
  let bytes: { 0?: number; toString(encoding: string): string }
  try {
    bytes = fs.readFileSync(file)
  } catch (error) {
    const message = `${file} cannot be read: ${Object(error).code}`
    const hint = 'let the user that runs this program read it, or remove it'
    throw createStartupError([{ site: { file, line: 1, column: 1 }, code: 'bad-variable', message, hint }])
  }
  // Windows PowerShell writes UTF-16.
  const text = bytes.toString(bytes[0] === 0xff ? 'utf16le' : 'utf8').replace(/^\ufeff/, '')
  const values: Env = process.getBuiltinModule('util').parseEnv(text)
  for (const [name, value] of Object.entries(values)) {
    if (/\$\{\w+.*\}/.test(value ?? '')) onUnexpanded(file, name)
  }
  return values
}

export function describeUnexpanded(file: string, name: string): string {
  return `${name} in ${file} contains $\{…}, which is not expanded. Write the whole value there.`
}
