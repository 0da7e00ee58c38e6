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

  let reason = 'the file is empty or not text'
  try {
    const text = readText(file).replace(/\r?\n$/, '')
    // UTF-16 without a byte-order mark can be valid UTF-8, but it is full of null characters.
    if (text && !text.includes('\0')) return { text }
  } catch (thrown) {
    // Only the code is shown, because the system's message contains the path, which is a variable's value.
    const code: string = Object(thrown).code ?? 'no file system'
    if (!code.includes('ENCODING')) reason = code
  }
  return { problem: { cause: `cannot be read from ${name}_FILE: ${reason}`, hint: 'name a readable UTF-8 file' } }
}

/** Reads UTF-8, or UTF-16 that has a byte-order mark, and drops the mark. Throws for bytes that are not valid. */
function readText(file: string): string {
  const node = Object(globalThis).process
  const bytes = node.getBuiltinModule('fs').readFileSync(file)
  const encodings: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' }
  // jsdom has no global `TextDecoder`.
  const { TextDecoder } = node.getBuiltinModule('util')
  return new TextDecoder(encodings[bytes.toString('hex', 0, 2)], { fatal: true }).decode(bytes)
}
