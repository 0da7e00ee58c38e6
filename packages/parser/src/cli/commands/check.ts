import { relative, resolve } from 'node:path'
import { type Diagnostic, distinct, isError } from '../../base/diagnostics/diagnostic.ts'
import { sumUpRepeats } from '../../base/diagnostics/format.ts'
import { printable } from '../../base/diagnostics/printable.ts'
import { createCompiler } from '../../node/compiler/compiler.ts'
import { compileEveryEnvironment } from '../../node/compiler/every-environment.ts'
import { undeclaredLayers } from '../../node/compiler/undeclared-layers.ts'
import { toSlashes } from '../../node/files/paths.ts'
import { repositoryOf } from '../../node/project/repository.ts'
import { BAD_CONFIG, BAD_USAGE, type Command, choice, UsageError } from '../command.ts'
import { findConfigs, targetOf } from '../find-configs.ts'
import { idlePatterns } from '../idle-patterns.ts'
import { complain, count, showDiagnostics, tryOne, withFile } from '../terminal.ts'

const REPORTS = {
  text(diagnostics: Diagnostic[], files: number, unread: number): void {
    showDiagnostics(process.stdout, diagnostics)
    const errors = diagnostics.filter(isError).length
    const counts = diagnostics.length > 0 ? [count(errors, 'error'), count(diagnostics.length - errors, 'warning')] : []
    if (unread > 0) counts.push(count(unread, 'unreadable file'))
    const found = counts.join(', ') || 'no problems'
    process.stdout.write(`${diagnostics.length > 0 ? '\n' : ''}${count(files, 'config')} checked: ${found}\n`)
  },

  json(diagnostics: Diagnostic[]): void {
    process.stdout.write(`${JSON.stringify(diagnostics, undefined, 2)}\n`)
  },

  /** Workflow commands, which GitHub Actions shows on the lines of a pull request. */
  github(diagnostics: Diagnostic[]): void {
    const top = repositoryOf(process.cwd()) ?? process.env.GITHUB_WORKSPACE ?? process.cwd()
    for (const { severity, file = '', line, column, endColumn, code, message, hint } of sumUpRepeats(diagnostics)) {
      const name = printable(toSlashes(relative(top, file))).replace(/[%:,]/g, encodeURIComponent)
      const text = `${message}\nhint: ${hint}`.replace(/[%\n]/g, encodeURIComponent)
      process.stdout.write(
        `::${severity} file=${name},line=${line},col=${column},endColumn=${endColumn},title=${code}::${text}\n`,
      )
    }
  },
}

export const command: Command = {
  flags: { format: { type: 'string', default: 'text' }, fix: { type: 'boolean' }, diff: { type: 'boolean' } },

  async run({ files, flags, format }) {
    const report = REPORTS[choice('format', flags.format, ['text', 'json', 'github'])]
    if (flags.diff && flags.format !== 'text')
      throw new UsageError(`--diff and --format ${flags.format} exclude each other`)
    const host = createCompiler({ options: format })
    // A project's faults may be why a config was not found.
    const found = files.length === 0 ? [...host.projects.projectOf(resolve('-')).diagnostics] : []
    const paths = findConfigs(host, files)
    if (files.length === 0) idlePatterns(host, process.cwd()).forEach(complain)
    // All are fixed before any is checked, since one may be the base of another.
    const isFixed =
      !(flags.fix || flags.diff) || (await (await import('../fix.ts')).fix(host.loader, paths, !!flags.diff))
    let unread = 0
    for (const path of paths) {
      const check = async (): Promise<void> => {
        const { diagnostics } = await withFile('read', path, () =>
          compileEveryEnvironment(host, targetOf(path), { overrides: { env: process.env } }),
        )
        const strays = await withFile('read', path, () => undeclaredLayers(host.loader, targetOf(path)))
        for (const diagnostic of [...diagnostics, ...strays]) found.push(diagnostic)
      }
      if (!(await tryOne(check))) unread++
    }
    const diagnostics = distinct(found)
    report(diagnostics, paths.length - unread, unread)
    if (unread > 0 || !isFixed) return BAD_USAGE
    return diagnostics.some(isError) ? BAD_CONFIG : 0
  },
}
