interface CommandHelp {
  /** The arguments that follow the command's name. */
  usage: string
  summary: string
  details?: string
  flags?: [flag: string, meaning: string][]
  /** Each example is what follows the command's name. */
  examples: string[]
}

const GENERATING_FLAGS: [string, string][] = [
  ['--watch', 'Keep the files up to date'],
  ['--check', 'Write nothing, and exit with 1 if a file is out of date'],
]

const COMMANDS: Record<string, CommandHelp> = {
  init: {
    usage: '',
    summary: 'Set up mdconfig in the current project',
    details: `It creates env.config.md from .env.example, or else a starter page. It sets the edition,
writes the types, and prints the lines to add for your framework or bundler.
It never reads .env, edits no JavaScript and overwrites nothing.`,
    examples: [''],
  },
  check: {
    usage: '[files or globs]',
    summary: 'Report errors and warnings',
    details: 'With no argument, it checks every config under the current folder.',
    flags: [
      ['--format <format>', 'Print text (the default), json or github'],
      ['--env', 'Also check the current variables and overrides'],
      ['--fix', 'Apply the safe fixes first'],
      ['--diff', 'Show those fixes, and write nothing'],
    ],
    examples: ['', '--fix', '--env --environment production', "'settings/**/*.md' --format github"],
  },
  types: {
    usage: '[files or globs]',
    summary: 'Write the TypeScript declarations of configs',
    details: 'With no argument, it takes every config under the current folder.',
    flags: GENERATING_FLAGS,
    examples: ['', '--watch', 'env.config.md --check'],
  },
  build: {
    usage: '[files or globs]',
    summary: 'Write each config as an ordinary module beside it',
    details: 'Use it with plain tsc and other tools that take no plugin. Import ./app.config.md.js.',
    flags: [['--out-dir <folder>', 'Write the modules into this folder instead'], ...GENERATING_FLAGS],
    examples: ['', 'docs/app.config.md --out-dir src'],
  },
  print: {
    usage: '[file|-]',
    summary: 'Print a config as JSON',
    details: 'It reads variables, so the output may contain secrets. With - or no file, it reads standard input.',
    flags: [['--schema', "Apply the config's schema, which runs that module"]],
    examples: ['app.config.md', 'app.config.md --environment production'],
  },
  explain: {
    usage: '<file|-> [path]',
    summary: 'Show what each line became, or where a value comes from',
    flags: [['--format <format>', 'Print text (the default) or json']],
    examples: ['app.config.md', 'app.config.md server.port'],
  },
  get: {
    usage: '<file|-> <path>',
    summary: 'Print one value',
    details: 'A string is printed without quotes, and any other value as JSON.',
    examples: ['app.config.md server.port', "app.config.md 'zones[0].name'"],
  },
  set: {
    usage: '<file> <path> <value>',
    summary: 'Change one value, and keep its type',
    details: 'Put -- before a value that starts with a dash. To edit a layer, give its file or --environment.',
    flags: [['--json', 'Read the value as JSON']],
    examples: ['app.config.md server.port 9090', `app.config.md server.origins --json '["https://shop.example"]'`],
  },
  remove: {
    usage: '<file> <path>',
    summary: 'Remove one value, with its comments',
    details: 'To edit a layer, give its file or --environment.',
    examples: ['app.config.md server.port', "app.config.md 'zones[2]'"],
  },
  env: {
    usage: '<file|->',
    summary: 'Print a .env template of the variables that a config reads',
    examples: ['env.config.md > .env.example'],
  },
  convert: {
    usage: '<file|->',
    summary: 'Convert a JSON, YAML, TOML or .env file to Markdown',
    flags: [
      ['-o, --output <file>', 'Write the result to a file'],
      ['--force', 'Replace that file if it exists'],
      ['--from <language>', 'json, jsonc, json5, yaml, toml or env; by default from the file name'],
      ['--settings', 'Write a .env file as a settings table'],
    ],
    examples: ['config.yaml -o app.config.md', '.env.example --settings -o env.config.md'],
  },
}

const SHARED_OPTIONS = `Format options (a file's own comment overrides them)
  --edition 2027                 Use better defaults, and enforce the rules of settings tables
  --values string|typed|json     typed reads numbers, booleans and null; json also reads 4.90
  --keys preserve|camel          camel turns "Max Size" into maxSize
  --title key|skip               skip leaves out a single level-1 heading
  --paragraphs pairs|prose|text  prose reads no data from paragraphs; text makes them strings
  --settings, --settings=only    Read settings tables; with only, read nothing else on the page
  --strict, --strict=all         Turn warnings into errors; with all, advice too
  --allow <code,code>            Hide these warnings

Other options
  --environment <name>           Choose a layer; the default is MDCONFIG_ENV, then NODE_ENV
  -h, --help                     Show this help, or a command's help with examples
  -v, --version                  Show the version

Exit codes
  0  Success, possibly with warnings
  1  An invalid config, a missing path, a rejected edit or conversion, or an outdated generated file
  2  Incorrect usage, or a file that cannot be read or written
`

/** The column at which the descriptions start. */
const DESCRIPTION_COLUMN = 33

function formatRow(term: string, description: string): string {
  return term.padEnd(DESCRIPTION_COLUMN) + description
}

/** Returns the help of one command, or the overview if there is no command of that name. */
export function formatHelp(name = ''): string {
  const help = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined
  return help ? formatCommandHelp(name, help) : formatOverview()
}

function formatOverview(): string {
  const lines = ['Usage: mdconfig <command> [options]', '', 'Commands']
  for (const [name, { usage, summary, flags = [] }] of Object.entries(COMMANDS)) {
    lines.push(formatRow(`  ${name} ${usage}`, summary))
    for (const [flag, meaning] of flags) lines.push(formatRow(`    ${flag}`, meaning))
  }
  return [...lines, '', SHARED_OPTIONS].join('\n')
}

function formatCommandHelp(name: string, { usage, summary, details, flags, examples }: CommandHelp): string {
  const lines = [`Usage: mdconfig ${name} ${usage}`, '', `${summary}.`]
  if (details) lines.push(details)
  if (flags) lines.push('', 'Options', ...flags.map(([flag, meaning]) => formatRow(`  ${flag}`, meaning)))
  lines.push('', 'Examples', ...examples.map((example) => `  mdconfig ${name} ${example}`))
  if (name !== 'init') lines.push('', 'Run "mdconfig --help" for --environment and the format options.')
  return lines.map((line) => `${line.trimEnd()}\n`).join('')
}
