import { isPlainObject } from '../../base/data/value.ts'
import type { Message } from '../../base/diagnostics/error-wording.ts'
import { type FormatOptions, findOptionError } from '../../read/model/options.ts'

export type Pattern = string | RegExp | readonly (string | RegExp)[]

export interface DtsOptions {
  /** Keeps declarations in this folder of the project, for TypeScript's `rootDirs`. */
  dir?: string | undefined
  /** Writes readonly literal types, which hold the values. */
  literal?: boolean | undefined
}

/** The options of a plugin or loader, and of the `"mdconfig"` field of `package.json`. */
export interface HostOptions extends FormatOptions {
  /** The `.md` files that are configs. By default those that end in `.config.md`. */
  include?: Pattern | undefined
  exclude?: Pattern | undefined
  /** Whether to write a declaration for each config. By default, in a project that has a `tsconfig.json`. */
  dts?: boolean | DtsOptions | undefined
  /** The environment whose layer applies. By default `MDCONFIG_ENV`, the host's mode, or `NODE_ENV`. */
  environment?: string | undefined
  /** Where a bundle will run, if the bundler says otherwise. One for the browser may hold only public variables. */
  runtime?: 'server' | 'browser' | undefined
}

/** The first thing wrong with some options, and the name of that option. */
export function findHostOptionsError(options: unknown): (Message & { name: string }) | undefined {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    return { name: '', message: 'the options are no object', hint: 'write them as in { "values": "typed" }' }
  }
  for (const [name, value] of Object.entries(options)) {
    const fault =
      findOptionError(name, value, ['include', 'exclude', 'dts', 'environment', 'runtime']) ??
      (value === undefined ? undefined : shapeFault(name, value))
    if (fault) return { name, ...fault }
  }
  return undefined
}

/** Throws at once for options that a program passes, since no file is to blame. */
export function checkHostOptions(options: unknown): asserts options is HostOptions {
  const fault = findHostOptionsError(options)
  if (fault) throw new TypeError(`mdconfig: bad-option: ${fault.message}; ${fault.hint}`)
}

function shapeFault(name: string, value: unknown): Message | undefined {
  const message = `the option "${name}" cannot be ${JSON.stringify(value)}`
  if (name === 'environment' && typeof value !== 'string') return { message, hint: 'use a name such as "production"' }
  if (name === 'runtime' && value !== 'server' && value !== 'browser') return { message, hint: 'use server or browser' }
  if (name === 'dts') {
    const types: Record<string, string> = { dir: 'string', literal: 'boolean' }
    const isSound =
      isPlainObject(value) &&
      Object.entries(value).every(([key, inner]) => key in types && [types[key], 'undefined'].includes(typeof inner))
    return isSound || typeof value === 'boolean'
      ? undefined
      : { message, hint: 'use true, false, { "dir": "types" } or { "literal": true }' }
  }
  if (name !== 'include' && name !== 'exclude') return undefined
  const isSound = [value]
    .flat()
    .every((pattern) => pattern instanceof RegExp || (typeof pattern === 'string' && pattern !== ''))
  return isSound ? undefined : { message, hint: 'use a glob such as "config/*.md", or a list of them' }
}
