import { valueAt } from '../../base/data/path.ts'
import { createCompiler } from '../../node/compiler/compiler.ts'
import { resolvePath } from '../../read/model/typed-path.ts'
import { resolveVariables } from '../../resolve/variables/resolve.ts'
import { BAD_CONFIG, type Command, UsageError } from '../command.ts'
import { targetOf } from '../find-configs.ts'
import { inputOf } from '../input.ts'
import { nameOf } from '../line-view.ts'
import { showMissingPath } from '../path-view.ts'
import { complain, showDiagnostics, withFile } from '../terminal.ts'

export const command: Command = {
  flags: {},

  async run({ files, format }) {
    const [file, typed, ...rest] = files
    if (file === undefined || typed === undefined || rest.length > 0)
      throw new UsageError('get takes a file and a path; quote a path with spaces')
    const { loader: reader } = createCompiler({ options: format })
    const { path, main, ...request } = await inputOf(reader, file)
    const config = await withFile('read', path, () =>
      reader.readConfig(request.source ? main : targetOf(main), { ...request, overrides: { env: process.env } }),
    )
    const { found, missing } = resolvePath(config.mergedRoot, typed)
    // Variables elsewhere need not be set.
    if (config.isValid && missing.length === 0) resolveVariables(config, process.env, { only: found })
    showDiagnostics(process.stderr, config.diagnostics)
    if (!config.isValid) return BAD_CONFIG
    if (missing.length > 0) return showMissingPath(config, typed)
    const value = valueAt(config.mergedRoot.value, found)
    if (value === undefined) {
      complain(`${nameOf(found)} is not set`)
      return BAD_CONFIG
    }
    process.stdout.write(`${typeof value === 'string' ? value : JSON.stringify(value, undefined, 2)}\n`)
    return 0
  },
}
