import manifest from '../../package.json' with { type: 'json' }
import { PathError } from '../read/model/typed-path.ts'
import { BAD_USAGE, beforeOperands, type Command, parseInvocation, UsageError } from './command.ts'
import { printNotice } from './terminal.ts'

const HELP = `Usage: mdconfig <command> [options]

Commands
  print [file|-]                 Write a config as JSON to standard output
    --schema                     Apply the schema that it names, which runs that module
  check [files or globs]         Report errors and warnings; by default in every config here
    --format <format>            text, json or github
    --env                        Also check the current variables and overrides, as a start would
    --fix                        Apply the safe fixes first
    --diff                       Show those fixes, and write nothing
  get <file|-> <path>            Write one value: a string bare, anything else as JSON
  set <file> <path> <value>      Change one value, and keep its type; put -- before one like -x
    --json                       Read the value as JSON
  remove <file> <path>           Remove one value, with its comments
  explain <file|-> [path]        Show what each line became, or where one value comes from
    --format <format>            text or json
  types [files or globs]         Write the TypeScript declarations of configs
    --watch                      Keep them up to date
    --check                      Write nothing, and exit with 1 if any is out of date
  build [files or globs]         Write each config as an ordinary module beside it
    --out-dir <folder>           Write the modules directly into this folder instead
    --watch, --check             As for types
  env <file|->                   Write a .env template of the variables that a config reads
  convert <file|->               Rewrite a JSON, YAML, TOML or .env file as Markdown
    -o, --output <file>          Write it to a file
    --force                      Replace that file if it exists
    --from <language>            json, jsonc, json5, yaml, toml or env; by default from its name
    --settings                   Write a .env file as a table of settings

Format options, which a file's own comment overrides
  --edition 2027                 Better defaults, and a settings table's rules are enforced
  --values string|typed|json     typed reads numbers, booleans and null; json reads 4.90 too
  --keys preserve|camel          camel turns "Max Size" into maxSize
  --title key|skip               skip leaves out a lone level-1 heading
  --paragraphs pairs|prose|text  prose reads no data from paragraphs; text makes them strings
  --settings, --settings=only    Read tables of settings; with only, nothing else on the page
  --strict, --strict=all         Make warnings errors; with all, advice too
  --allow <code,code>            Leave out these warnings

Other options
  --environment <name>           Choose a layer; by default MDCONFIG_ENV, or else NODE_ENV.
                                 set and remove edit a layer only by this flag or by its file
  -h, --help                     Show this help
  -v, --version                  Show the version

Exit codes
  0  Success, perhaps with warnings
  1  A bad config, a path with no value, a refused edit or conversion, or a stale generated file
  2  Bad usage, or a file that cannot be read or written
`

const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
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
    process.stdout.write(HELP)
    return 0
  }
  if (flags.includes('--version') || flags.includes('-v')) {
    process.stdout.write(`${manifest.version}\n`)
    return 0
  }
  if (name === undefined) {
    process.stderr.write(HELP)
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
