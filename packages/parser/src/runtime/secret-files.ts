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

  const fail = (reason: string, hint: string): VariableText => ({
    problem: { cause: `cannot be read from ${name}_FILE: ${reason}`, hint },
  })
  let bytes: Uint8Array
  try {
    bytes = Object(globalThis).process.getBuiltinModule('fs').readFileSync(file)
  } catch (thrown) {
    // Only the code is shown, because the system's message contains the path, which is a variable's value.
    return fail(Object(thrown).code ?? 'no files here', 'name a readable file')
  }
  const text = decodeText(bytes)?.replace(/\r?\n$/, '')
  if (text === '') return fail('the file is empty', 'write the secret into it')
  // UTF-16 without a byte-order mark can be valid UTF-8, but it is full of null characters.
  if (!text || text.includes('\0')) return fail('the file is not text', 'use UTF-8, and Base64 for binary data')
  return { text }
}

/** Decodes UTF-8, or UTF-16 that has a byte-order mark, and drops the mark. Returns `undefined` for invalid bytes. */
function decodeText(bytes: Uint8Array): string | undefined {
  let encoding = 'utf-8'
  if (bytes[0] === 0xff && bytes[1] === 0xfe) encoding = 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) encoding = 'utf-16be'
  // jsdom has no global `TextDecoder`.
  const util = Object(globalThis).process.getBuiltinModule('util')
  try {
    return new util.TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}
