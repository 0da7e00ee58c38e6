import type { Env } from './bindings.ts'

/** The text of a variable, or the reason why it cannot be read. */
export interface VariableText {
  text?: string | undefined
  problem?: { cause: string; hint: string }
}

/** Reads a secret from its variable, or from the file that `NAME_FILE` names. */
export function readSecret(env: Env, name: string): VariableText {
  const file = env[`${name}_FILE`]
  if (!file) return { text: env[name] }
  if (env[name]) return { problem: { cause: `and ${name}_FILE are both set`, hint: 'unset one' } }
  try {
    const content: string = Object(globalThis).process.getBuiltinModule('fs').readFileSync(file, 'utf8')
    return { text: content.replace(/\r?\n$/, '') }
  } catch (thrown) {
    // Only the code is shown, because the system's message contains the path, which is a variable's value.
    const cause = `cannot be read from ${name}_FILE: ${Object(thrown).code ?? 'no files here'}`
    return { problem: { cause, hint: 'name a readable file' } }
  }
}
