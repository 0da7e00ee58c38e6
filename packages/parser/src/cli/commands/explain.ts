import { isError } from '../../base/diagnostics/diagnostic.ts'
import { createCompiler } from '../../node/compiler/compiler.ts'
import { BAD_CONFIG, type Command, choice, UsageError } from '../command.ts'
import { contributionsOf } from '../contributions.ts'
import { explainLines } from '../explained-lines.ts'
import { inputOf } from '../input.ts'
import { formatLines } from '../line-view.ts'
import { reportPath } from '../path-report.ts'
import { formatPathReport } from '../path-view.ts'
import { showDiagnostics, withFile } from '../terminal.ts'

export const command: Command = {
  flags: { format: { type: 'string', default: 'text' } },

  async run({ files, flags, format }) {
    const [file, typed, ...rest] = files
    if (file === undefined || rest.length > 0)
      throw new UsageError(
        'explain takes one file, or - for standard input, and perhaps one path; quote a path with spaces',
      )
    const isJson = choice('format', flags.format, ['text', 'json']) === 'json'
    const { loader: reader } = createCompiler({ options: format })
    const { path, main, ...request } = await inputOf(reader, file)
    const readIn = (environment?: string) =>
      reader.readConfig(main, { ...request, environment, overrides: { env: process.env } })
    const config = await withFile('read', path, () => readIn(request.environment))
    const contributions = await withFile('read', path, () => contributionsOf(config, readIn))
    const document = config.files.find((one) => one.path === path && !one.isOverride) ?? config.main
    const { diagnostics } = config
    const valid = !diagnostics.some(isError)
    const lines = explainLines(document)
    const report = typed === undefined ? undefined : reportPath(config.mergedRoot, contributions, lines, typed)

    if (isJson) {
      const environment = config.environments.length > 0 ? config.environment : undefined
      const answer = { file: document.reporter.file, environment, valid, ...(report ?? { lines }), diagnostics }
      process.stdout.write(`${JSON.stringify(answer, undefined, 2)}\n`)
    } else {
      const view = report ? formatPathReport(report, contributions) : formatLines(lines)
      process.stdout.write(view + (view && diagnostics.length > 0 ? '\n' : ''))
      showDiagnostics(process.stdout, diagnostics)
      if (view && !valid)
        process.stdout.write('\nThe config has errors, so it gives no value. This is what could be read.\n')
    }
    return valid && report?.found !== false ? 0 : BAD_CONFIG
  },
}
