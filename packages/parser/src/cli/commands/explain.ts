import { type Diagnostic, isError } from '../../base/diagnostics/diagnostic.ts'
import { createCompiler } from '../../node/compiler/compiler.ts'
import { BAD_CONFIG, type Command, parseChoice, UsageError } from '../command.ts'
import { readContributions } from '../contributions.ts'
import { explainLines } from '../explained-lines.ts'
import { AS_AT_START, readInput } from '../input.ts'
import { formatLines } from '../line-view.ts'
import { reportPath } from '../path-report.ts'
import { formatPathReport } from '../path-view.ts'
import { showDiagnostics, withFile } from '../terminal.ts'

export const command: Command = {
  flags: { format: { type: 'string', default: 'text' } },

  async run({ files, flags, format }) {
    const [file, pathText, ...rest] = files
    if (file === undefined || rest.length > 0) {
      throw new UsageError(
        'explain takes one file, or - for standard input, and an optional path; quote a path with spaces',
      )
    }
    const isJson = parseChoice('format', flags.format, ['text', 'json']) === 'json'
    const { loader } = createCompiler({ options: format })
    const { path, main, ...request } = await readInput(loader, file)
    const readIn = (environment?: string) => loader.readConfig(main, { ...request, environment, ...AS_AT_START })
    const config = await withFile('read', path, () => readIn(request.environment))
    const contributions = await withFile('read', path, () => readContributions(config, readIn))
    const shownFile = config.files.find((candidate) => candidate.path === path && !candidate.isOverride) ?? config.main
    const { diagnostics } = config
    const valid = !diagnostics.some(isError)
    const lines = explainLines(shownFile)
    const report = pathText === undefined ? undefined : reportPath(config.mergedRoot, contributions, lines, pathText)

    if (isJson) {
      const environment = config.environments.length > 0 ? config.environment : undefined
      const output = { file: shownFile.reporter.file, environment, valid, ...(report ?? { lines }), diagnostics }
      process.stdout.write(`${JSON.stringify(output, undefined, 2)}\n`)
    } else {
      printText(report ? formatPathReport(report, contributions) : formatLines(lines), diagnostics)
    }
    if (!valid || report?.found === false) return BAD_CONFIG
    return 0
  },
}

function printText(view: string, diagnostics: readonly Diagnostic[]): void {
  process.stdout.write(view)
  if (view && diagnostics.length > 0) process.stdout.write('\n')
  showDiagnostics(process.stdout, diagnostics)
  if (view && diagnostics.some(isError)) {
    process.stdout.write('\nThe config has errors, so it cannot be loaded. This is what could be read.\n')
  }
}
