import { type ParseArgsConfig, parseArgs } from 'node:util'
import { messageOf } from '../base/diagnostics/printable.ts'
import {
  FORMAT_OPTIONS,
  type FormatOptions,
  findOptionError,
  isFormatOption,
  optionFromText,
} from '../read/model/options.ts'

/** A user's mistake, which ends the command with a message and exit code 2. */
export class UsageError extends Error {}

export const BAD_CONFIG = 1
export const BAD_USAGE = 2

type Flags = NonNullable<ParseArgsConfig['options']>

export interface Invocation {
  files: string[]
  flags: Record<string, unknown>
  /** The format options, and the environment. */
  format: FormatOptions & { environment?: string }
}

export interface Command {
  /** The flags beside the format options. */
  flags: Flags
  /** Returns the exit code. */
  run(invocation: Invocation): number | Promise<number>
}

const FORMAT_FLAGS: Flags = Object.fromEntries(Object.keys(FORMAT_OPTIONS).map((name) => [name, { type: 'string' }]))

const NEGATIVE_NUMBER = /^-\.?\d/
/** Hides a dash from `parseArgs`. No argument can hold it. */
const NO_FLAG = '\0'

/** After `--`, nothing is a flag. */
export function beforeOperands(args: string[]): string[] {
  return args.includes('--') ? args.slice(0, args.indexOf('--')) : args
}

export function readInvocation(given: string[], { flags }: Command): Invocation {
  const flagCount = beforeOperands(given).length
  const args = given.map((arg, index) => {
    if (index >= flagCount) return arg
    // A bare flag must not take the file after it.
    return arg === '--strict' || arg === '--settings' ? `${arg}=true` : NEGATIVE_NUMBER.test(arg) ? NO_FLAG + arg : arg
  })
  const { values, positionals } = attempt(() =>
    parseArgs({
      args,
      options: { ...FORMAT_FLAGS, environment: { type: 'string' }, ...flags },
      allowPositionals: true,
    }),
  )
  const format = Object.entries(values).flatMap(([name, text]) =>
    isFormatOption(name) ? [[name, optionFromText(name, String(text))] as const] : [],
  )
  for (const [name, value] of format) {
    const fault = findOptionError(name, value, [])
    if (fault) throw new UsageError(`${fault.message}; ${fault.hint}`)
  }
  return {
    files: positionals.map((arg) => arg.replace(NO_FLAG, '')),
    flags: values,
    format: Object.fromEntries([...format, ['environment', values.environment]]),
  }
}

export function choice<Value extends string>(flag: string, given: unknown, allowed: readonly Value[]): Value {
  const found = allowed.find((value) => value === given)
  if (found === undefined) throw new UsageError(`--${flag} cannot be "${given}"; use ${allowed.join(', ')}`)
  return found
}

function attempt<Result>(run: () => Result): Result {
  try {
    return run()
  } catch (thrown) {
    throw new UsageError(`${messageOf(thrown).split('. ')[0]}; see "mdconfig --help"`)
  }
}
