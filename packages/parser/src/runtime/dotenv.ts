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
  // What an earlier call added does not count as set, because the files or the environment may have changed since.
  unloadDotenv()
  const { choice, values } = readDotenv(Object(globalThis).process?.env ?? {}, choose, onUnexpanded)
  addDotenvVariables(Object.entries(values))
  return choice
}

type Variable = [name: string, value: string | undefined]

/** The variables that `.env` files have added. The list is global, because each module has its own copy of this code. */
function addedVariables(): Variable[] {
  const globals = Object(globalThis)
  const key = Symbol.for('mdconfig.dotenv')
  globals[key] ??= []
  return globals[key]
}

/** Sets the variables that are unset in `process.env`, and records them for `unloadDotenv`. */
export function addDotenvVariables(variables: Variable[]): void {
  const env = Object(globalThis).process?.env
  for (const [name, value] of variables) {
    if (env[name] !== undefined) continue
    env[name] = value
    addedVariables().push([name, value])
  }
}

/** Removes and returns what `.env` files added to `process.env`. A variable that the program has changed since stays. */
export function unloadDotenv(): Variable[] {
  const env = Object(globalThis).process?.env
  const unchanged = addedVariables()
    .splice(0)
    .filter(([name, value]) => env[name] === value)
  for (const [name] of unchanged) delete env[name]
  return unchanged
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
