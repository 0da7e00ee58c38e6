import { isPlainObject } from '../../base/data/value.ts'
import type { Message } from '../../base/diagnostics/message.ts'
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

/** Returns the first error in the options, with the name of the option that has it. */
export function findHostOptionsError(options: unknown): (Message & { name: string }) | undefined {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    return { name: '', message: 'the options must be an object', hint: 'write them as in { "values": "typed" }' }
  }
  for (const [name, value] of Object.entries(options)) {
    const error = findOptionError(name, value, HOST_OPTION_NAMES) ?? findValueError(name, value)
    if (error) return { name, ...error }
  }
  return undefined
}

/** Throws for invalid options that a program passes, since there is no file in which to report them. */
export function checkHostOptions(options: unknown): asserts options is HostOptions {
  const error = findHostOptionsError(options)
  if (error) throw new TypeError(`mdconfig: bad-option: ${error.message}; ${error.hint}`)
}

const HOST_OPTION_NAMES = ['include', 'exclude', 'dts', 'environment', 'runtime']
const DTS_OPTION_TYPES: Record<string, string> = { dir: 'string', literal: 'boolean' }

function findValueError(name: string, value: unknown): Message | undefined {
  if (value === undefined) return undefined
  const message = `the option "${name}" cannot be ${JSON.stringify(value)}`
  switch (name) {
    case 'environment':
      if (typeof value === 'string') return undefined
      return { message, hint: 'use a name such as "production"' }
    case 'runtime':
      if (value === 'server' || value === 'browser') return undefined
      return { message, hint: 'use server or browser' }
    case 'dts':
      if (isDtsOption(value)) return undefined
      return { message, hint: 'use true, false, { "dir": "types" } or { "literal": true }' }
    case 'include':
    case 'exclude':
      if ([value].flat().every(isPattern)) return undefined
      return { message, hint: 'use a glob such as "config/*.md", or a list of them' }
    default:
      return undefined
  }
}

function isDtsOption(value: unknown): boolean {
  if (typeof value === 'boolean') return true
  if (!isPlainObject(value)) return false
  for (const [key, option] of Object.entries(value)) {
    if (!(key in DTS_OPTION_TYPES)) return false
    if (option !== undefined && typeof option !== DTS_OPTION_TYPES[key]) return false
  }
  return true
}

function isPattern(value: unknown): boolean {
  if (value instanceof RegExp) return true
  return typeof value === 'string' && value !== ''
}
