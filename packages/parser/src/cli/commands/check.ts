import { relative, resolve } from 'node:path'
import { type Diagnostic, distinct, isError } from '../../base/diagnostics/diagnostic.ts'
import { summarizeRepeats } from '../../base/diagnostics/format.ts'
import { printable } from '../../base/diagnostics/printable.ts'
import { type Compiler, createCompiler } from '../../node/compiler/compiler.ts'
import { compileEveryEnvironment } from '../../node/compiler/every-environment.ts'
import { undeclaredLayers } from '../../node/compiler/undeclared-layers.ts'
import { toSlashes } from '../../node/files/paths.ts'
import { findRepository } from '../../node/project/repository.ts'
import { unloadDotenv } from '../../runtime/dotenv.ts'
import { BAD_CONFIG, BAD_USAGE, type Command, parseChoice, UsageError } from '../command.ts'
import { findConfigs, followLink } from '../find-configs.ts'
import { AS_AT_START } from '../input.ts'
import { pluralize, printNotice, showDiagnostics, tryAndReport, withFile } from '../terminal.ts'
import { findUnusedPatterns } from '../unused-patterns.ts'

const REPORTS = {
  text(diagnostics: Diagnostic[], files: number, unreadable: number): void {
    showDiagnostics(process.stdout, diagnostics)
    const counts: string[] = []
    if (diagnostics.length > 0) {
      process.stdout.write('\n')
      const errors = diagnostics.filter(isError).length
      counts.push(pluralize(errors, 'error'), pluralize(diagnostics.length - errors, 'warning'))
    }
    if (unreadable > 0) counts.push(pluralize(unreadable, 'unreadable file'))
    const summary = counts.join(', ') || 'no problems'
    process.stdout.write(`${pluralize(files, 'config')} checked: ${summary}\n`)
  },

  json(diagnostics: Diagnostic[]): void {
    process.stdout.write(`${JSON.stringify(diagnostics, undefined, 2)}\n`)
  },

  /** Writes workflow commands, which GitHub Actions shows on the lines of a pull request. */
  github(diagnostics: Diagnostic[]): void {
    const repository = findRepository(process.cwd()) ?? process.env.GITHUB_WORKSPACE ?? process.cwd()
    for (const { severity, file = '', line, column, endColumn, code, message, hint } of summarizeRepeats(diagnostics)) {
      const name = printable(toSlashes(relative(repository, file))).replace(/[%:,]/g, encodeURIComponent)
      const text = `${message}\nhint: ${hint}`.replace(/[%\n]/g, encodeURIComponent)
      process.stdout.write(
        `::${severity} file=${name},line=${line},col=${column},endColumn=${endColumn},title=${code}::${text}\n`,
      )
    }
  },
}

export const command: Command = {
  flags: {
    format: { type: 'string', default: 'text' },
    fix: { type: 'boolean' },
    diff: { type: 'boolean' },
    env: { type: 'boolean' },
  },

  async run({ files, flags, format }) {
    const report = REPORTS[parseChoice('format', flags.format, ['text', 'json', 'github'])]
    if (flags.diff && flags.format !== 'text') {
      throw new UsageError(`--diff and --format ${flags.format} cannot be used together`)
    }
    const compiler = createCompiler({ options: format })
    // An error in the project's options may be the reason that a config was not found.
    const found = files.length === 0 ? [...compiler.projects.projectOf(resolve('-')).diagnostics] : []
    const paths = findConfigs(compiler, files)
    if (files.length === 0) findUnusedPatterns(compiler, process.cwd()).forEach(printNotice)

    // All configs are fixed before any is checked, since one may be the base of another.
    let isFixed = true
    if (flags.fix || flags.diff) {
      const { fixConfigs } = await import('../fix.ts')
      isFixed = await fixConfigs(compiler.loader, paths, Boolean(flags.diff))
    }

    let unreadable = 0
    for (const path of paths) {
      const isRead = await tryAndReport(async () => {
        await checkConfig(compiler, path, found)
        if (flags.env) await checkStart(compiler, path, found)
      })
      if (!isRead) unreadable++
    }
    const diagnostics = distinct(found)
    report(diagnostics, paths.length - unreadable, unreadable)
    if (unreadable > 0 || !isFixed) return BAD_USAGE
    return diagnostics.some(isError) ? BAD_CONFIG : 0
  },
}

/** Adds the diagnostics of a config in all its environments to `found`. */
async function checkConfig(compiler: Compiler, path: string, found: Diagnostic[]): Promise<void> {
  const { diagnostics } = await withFile('read', path, () =>
    compileEveryEnvironment(compiler, followLink(path), { overrides: { env: process.env } }),
  )
  const layerDiagnostics = await withFile('read', path, () => undeclaredLayers(compiler.loader, followLink(path)))
  for (const diagnostic of [...diagnostics, ...layerDiagnostics]) {
    found.push(diagnostic)
  }
}

/** Adds to `found` what a program that started now would report, with the current variables and overrides. */
async function checkStart(compiler: Compiler, path: string, found: Diagnostic[]): Promise<void> {
  try {
    const { diagnostics } = await withFile('read', path, () =>
      compiler.compileAsync(followLink(path), { ...AS_AT_START, isValueOnly: true }),
    )
    for (const diagnostic of diagnostics) {
      if (!isKnownSchemaIssue(diagnostic, found)) found.push(diagnostic)
    }
  } finally {
    // The next config may belong to a program that reads no `.env` file.
    unloadDotenv()
  }
}

/** The check of every environment may have found the same issue, and added the environment's name to its message. */
function isKnownSchemaIssue({ code, file, line, message }: Diagnostic, found: Diagnostic[]): boolean {
  if (code !== 'schema') return false
  return found.some(
    (other) => other.file === file && other.line === line && other.message.startsWith(`${message} (in `),
  )
}
