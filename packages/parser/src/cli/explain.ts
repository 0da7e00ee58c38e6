import { resolve } from 'node:path'
import { isError } from '../diagnostics/diagnostic.ts'
import { Host } from '../node/host.ts'
import { BAD_CONFIG, type Command, choice, UsageError } from './command.ts'
import { explainLines } from './explained-lines.ts'
import { formatPage } from './page-view.ts'
import { reportPath } from './path-report.ts'
import { formatPathReport } from './path-view.ts'
import { readStandardInput, showDiagnostics, withFile } from './terminal.ts'

export const command: Command = {
  flags: { format: { type: 'string', default: 'text' } },

  async run({ files, flags, format }) {
    const [file, typed, ...rest] = files
    if (file === undefined || rest.length > 0)
      throw new UsageError(
        'explain takes one file, or - for standard input, and perhaps one path; quote a path with spaces',
      )
    const isJson = choice('format', flags.format, ['text', 'json']) === 'json'
    const [path, source, name] = file === '-' ? [resolve('-'), await readStandardInput(), '<stdin>'] : [resolve(file)]
    const document = await withFile('read', path, () => new Host(format).read(path, { source, file: name }))
    const { diagnostics } = document
    const valid = !diagnostics.some(isError)
    // A file that is no text, or is past a limit, was not read, so its lines became nothing.
    const lines = document.roles ? explainLines(document) : []
    const report = typed === undefined ? undefined : reportPath(document, lines, typed)

    if (isJson) {
      const answer = { file: document.reporter.file, valid, ...(report ?? { lines }), diagnostics }
      process.stdout.write(`${JSON.stringify(answer, undefined, 2)}\n`)
    } else {
      const view = report ? formatPathReport(report, lines) : formatPage(lines)
      process.stdout.write(view + (view && diagnostics.length > 0 ? '\n' : ''))
      showDiagnostics(process.stdout, diagnostics)
      if (view && !valid)
        process.stdout.write('\nThe config has errors, so it gives no value. This is what could be read.\n')
    }
    return valid && report?.found !== false ? 0 : BAD_CONFIG
  },
}
