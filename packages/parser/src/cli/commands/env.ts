import { distinct } from '../../base/diagnostics/diagnostic.ts'
import { createCompiler } from '../../node/compiler/compiler.ts'
import { DEFAULT_ENVIRONMENT } from '../../read/model/directives.ts'
import { envTemplate } from '../../write/markdown/env-template.ts'
import { BAD_CONFIG, type Command, UsageError } from '../command.ts'
import { followLink } from '../find-configs.ts'
import { readInput } from '../input.ts'
import { printNotice, showDiagnostics, withFile } from '../terminal.ts'

export const command: Command = {
  flags: {},

  async run({ files, format }) {
    const [file, ...rest] = files
    if (file === undefined || rest.length > 0) throw new UsageError('env takes one file, or - for standard input')
    const { loader } = createCompiler({ options: format })
    const { path, main, environment = format.environment, ...request } = await readInput(loader, file)
    const variants = await withFile('read', path, () => {
      const readIn = (name: string) =>
        loader.readConfig(request.source ? main : followLink(main), { ...request, environment: name })
      const first = readIn(environment ?? DEFAULT_ENVIRONMENT)
      if (environment) return [first]
      return [first, ...first.environments.map(readIn)]
    })
    showDiagnostics(process.stderr, distinct(variants.flatMap(({ diagnostics }) => diagnostics)))
    if (!variants.every(({ isValid }) => isValid)) return BAD_CONFIG
    const template = envTemplate(variants)
    if (template) process.stdout.write(template)
    else printNotice(`${file} reads no variables`)
    return 0
  },
}
