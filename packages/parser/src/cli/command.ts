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
  /** The flags that the command takes in addition to the format options. */
  flags: Flags
  /** Returns the exit code. */
  run(invocation: Invocation): number | Promise<number>
}

/** These options belong to the app that imports a config, so a command has no flag for them. */
const OPTIONS_WITHOUT_FLAG = ['export', 'dotenv']
const FORMAT_FLAG_NAMES = Object.keys(FORMAT_OPTIONS).filter((name) => !OPTIONS_WITHOUT_FLAG.includes(name))
const FORMAT_FLAGS: Flags = Object.fromEntries(FORMAT_FLAG_NAMES.map((name) => [name, { type: 'string' }]))

/** An argument such as `-1` or `-.5`, which is a value and not a flag. */
const NEGATIVE_NUMBER = /^-\.?\d/
/** A prefix that hides a dash from `parseArgs`. A real argument cannot contain this character. */
const DASH_ESCAPE = '\0'

/** Returns the arguments that can be flags, which are those before `--`. */
export function beforeOperands(args: string[]): string[] {
  const separator = args.indexOf('--')
  return separator === -1 ? args : args.slice(0, separator)
}

export function parseInvocation(args: string[], command: Command): Invocation {
  const { values, positionals } = parseFlags(args, command.flags)
  const format: [string, unknown][] = []
  for (const [name, text] of Object.entries(values)) {
    if (!isFormatOption(name)) continue
    const value = optionFromText(name, String(text))
    const error = findOptionError(name, value, [])
    if (error) throw new UsageError(`${error.message}; ${error.hint}`)
    format.push([name, value])
  }
  format.push(['environment', values.environment])
  return {
    files: positionals.map((arg) => arg.replace(DASH_ESCAPE, '')),
    flags: values,
    format: Object.fromEntries(format),
  }
}

function parseFlags(args: string[], flags: Flags): { values: Invocation['flags']; positionals: string[] } {
  const leading = beforeOperands(args)
  try {
    return parseArgs({
      args: [...leading.map(disambiguate), ...args.slice(leading.length)],
      options: { ...FORMAT_FLAGS, environment: { type: 'string' }, ...flags },
      allowPositionals: true,
    })
  } catch (thrown) {
    const [firstSentence] = messageOf(thrown).split('. ')
    throw new UsageError(`${firstSentence}; see "mdconfig --help"`)
  }
}

function disambiguate(arg: string): string {
  // Without a value, these flags would take the file after them as their value.
  if (arg === '--strict' || arg === '--settings') return `${arg}=true`
  if (NEGATIVE_NUMBER.test(arg)) return DASH_ESCAPE + arg
  return arg
}

/** Returns the value of a flag, or throws a `UsageError` if it is not one of the allowed values. */
export function parseChoice<Value extends string>(flag: string, given: unknown, allowed: readonly Value[]): Value {
  const found = allowed.find((value) => value === given)
  if (found === undefined) throw new UsageError(`--${flag} cannot be "${given}"; use ${allowed.join(', ')}`)
  return found
}
