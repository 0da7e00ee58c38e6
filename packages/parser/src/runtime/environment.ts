import type { Env } from './bindings.ts'

/** A bundle holds one environment, whatever it is started with. The message has no variable's value. */
export function warnIfOtherEnvironment(env: Env, builtFor: string, file: string): void {
  const name = env.MDCONFIG_ENV?.trim()
  if (name && name !== builtFor)
    console.warn(
      `mdconfig: ${file} was built for the environment "${builtFor}", and MDCONFIG_ENV names another. A bundle cannot switch: build it again, or use loadConfig.`,
    )
}
