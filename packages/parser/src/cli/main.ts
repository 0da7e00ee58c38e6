import manifest from '../../package.json' with { type: 'json' }
import { PathError } from '../read/model/typed-path.ts'
import { BAD_USAGE, beforeOperands, type Command, parseInvocation, UsageError } from './command.ts'
import { formatHelp } from './help.ts'
import { printNotice } from './terminal.ts'

const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ['init', () => import('./commands/init.ts')],
  ['print', () => import('./commands/print.ts')],
  ['check', () => import('./commands/check.ts')],
  ['types', () => import('./commands/types.ts')],
  ['build', () => import('./commands/build.ts')],
  ['convert', () => import('./commands/convert.ts')],
  ['env', () => import('./commands/env.ts')],
  ['explain', () => import('./commands/explain.ts')],
  ['get', () => import('./commands/get.ts')],
  ['set', () => import('./commands/set.ts')],
  ['remove', () => import('./commands/remove.ts')],
])

/** Runs the command line, and returns the exit code. */
export async function main(args: string[]): Promise<number> {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', ignoreClosedPipe)
  }
  const [name, ...rest] = args
  const flags = beforeOperands(args)
  if (name === 'help' || flags.includes('--help') || flags.includes('-h')) {
    process.stdout.write(formatHelp(name === 'help' ? rest[0] : name))
    return 0
  }
  if (flags.includes('--version') || flags.includes('-v')) {
    process.stdout.write(`${manifest.version}\n`)
    return 0
  }
  if (name === undefined) {
    process.stderr.write(formatHelp())
    return BAD_USAGE
  }
  try {
    const load = COMMANDS.get(name)
    if (!load) throw new UsageError(`there is no command "${name}"; use ${[...COMMANDS.keys()].join(', ')}`)
    const { command } = await load()
    return await command.run(parseInvocation(rest, command))
  } catch (thrown) {
    if (!(thrown instanceof UsageError || thrown instanceof PathError)) throw thrown
    printNotice(thrown.message)
    return BAD_USAGE
  }
}

function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error
}
