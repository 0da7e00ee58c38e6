import { resolve } from 'node:path'
import { isError } from '../diagnostics/diagnostic.ts'
import { createHost } from '../host/host.ts'
import { BAD_CONFIG, type Command, choice, UsageError } from './command.ts'
import { contributionsOf } from './contributions.ts'
import { explainLines } from './explained-lines.ts'
import { formatLines } from './line-view.ts'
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
    const { reader } = createHost({ options: format })
    const { config, contributions } = await withFile('read', path, () => {
      const layer = reader.layerOf(path)
      const readIn = (environment?: string) =>
        reader.readWhole(layer?.main ?? path, { source, file: name, environment })
      const chosen = readIn(layer?.environment)
      return { config: chosen, contributions: contributionsOf(chosen, readIn) }
    })
    const document = config.documents.find((one) => one.path === path) ?? config
    const { diagnostics } = config
    const valid = !diagnostics.some(isError)
    const lines = explainLines(document)
    const report = typed === undefined ? undefined : reportPath(config.whole, contributions, lines, typed)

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
