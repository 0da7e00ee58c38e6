import { findTypo } from '../base/diagnostics/typos.ts'
import type { Env, Position } from './bindings.ts'
import { createStartupError } from './load-error.ts'

/** The environment that is requested. */
export interface EnvironmentChoice {
  name: string | undefined
  /** Whether the user named it explicitly, in which case it must exist. A bundler's mode does not have to. */
  isExplicit: boolean
  /** Where the name comes from if the user did not name it. It is shown in messages. */
  source?: string
}

/** The environments of a module, and where the page declares them. */
export interface EnvironmentList extends Position {
  names: string[]
  /** The environment to use if the choice is none of the names. */
  builtFor: string
}

/**
 * Chooses the environment. The option wins, then `MDCONFIG_ENV`, then the host's mode, then `NODE_ENV`, and then the name
 * that was requested when the module was built.
 */
export function chooseEnvironment(
  option: string | undefined,
  env: Env,
  mode?: string,
  builtFor?: string,
): EnvironmentChoice {
  // In a batch file, `set NODE_ENV=production && …` leaves a space after the name.
  const named = option || env.MDCONFIG_ENV?.trim()
  if (named) return { name: named, isExplicit: true }
  if (mode) return { name: mode, isExplicit: false, source: 'the mode' }
  return { name: env.NODE_ENV?.trim() || builtFor, isExplicit: false, source: 'NODE_ENV' }
}

/** Returns the name of the environment whose values a module uses. `warn` receives the tip about a likely typo. */
export function selectEnvironment(
  { name, isExplicit, source }: EnvironmentChoice,
  list: EnvironmentList,
  warn?: (message: string) => void,
): string {
  const { names, builtFor } = list
  if (!name) return builtFor
  if (names.includes(name)) return name
  if (isExplicit && names.length === 1) {
    const message = `this module contains only the environment "${builtFor}"`
    const hint = 'a build for the browser cannot switch, so build it again for the other environment'
    throw createStartupError([{ site: list, code: 'bad-layer', message, hint }])
  }
  if (isExplicit) {
    const hint = `choose ${findTypo(name, names) ?? names.join(' or ')}, or declare it here`
    throw createStartupError([{ site: list, code: 'bad-layer', message: `there is no environment "${name}"`, hint }])
  }
  const similar = findTypo(name, names, 1 / 4)
  if (similar) {
    const outcome = builtFor === 'default' ? 'no layer applies' : `"${builtFor}" applies`
    const message = `${source} looks like a typo of "${similar}" and matches no environment, so ${outcome}`
    warn?.(
      `${list.file}:${list.line}:${list.column} warning near-environment: ${message}\n  hint: set it to ${similar}`,
    )
  }
  return builtFor
}

/** Warns if a bundle that holds one environment is started in another. The message contains no variable's value. */
export function warnIfOtherEnvironment(env: Env, builtFor: string, file: string): void {
  const name = env.MDCONFIG_ENV?.trim()
  if (!name || name === builtFor) return
  console.warn(
    `mdconfig: ${file} was built for the environment "${builtFor}", and MDCONFIG_ENV names another. A bundle cannot switch: build it again, or add export=function to the page.`,
  )
}
