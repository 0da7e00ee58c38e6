import { valueAt } from '../../base/data/path.ts'
import { createCompiler } from '../../node/compiler/compiler.ts'
import { resolvePath } from '../../read/model/typed-path.ts'
import { resolveVariables } from '../../resolve/variables/resolve.ts'
import { BAD_CONFIG, type Command, UsageError } from '../command.ts'
import { followLink } from '../find-configs.ts'
import { AS_AT_START, readInput } from '../input.ts'
import { displayName } from '../line-view.ts'
import { showMissingPath } from '../path-view.ts'
import { printNotice, showDiagnostics, withFile } from '../terminal.ts'

export const command: Command = {
  flags: {},

  async run({ files, format }) {
    const [file, pathText, ...rest] = files
    if (file === undefined || pathText === undefined || rest.length > 0) {
      throw new UsageError('get takes a file and a path; quote a path with spaces')
    }
    const { loader } = createCompiler({ options: format })
    const { path, main, ...request } = await readInput(loader, file)
    const config = await withFile('read', path, () =>
      loader.readConfig(request.source ? main : followLink(main), { ...request, ...AS_AT_START }),
    )
    const { found, missing } = resolvePath(config.mergedRoot, pathText)
    // Only the variables under the path have to be set.
    if (config.isValid && missing.length === 0) resolveVariables(config, process.env, { only: found })
    showDiagnostics(process.stderr, config.diagnostics)
    if (!config.isValid) return BAD_CONFIG
    if (missing.length > 0) return showMissingPath(config, pathText)
    const value = valueAt(config.value, found)
    if (value === undefined) {
      printNotice(`${displayName(found)} is not set`)
      return BAD_CONFIG
    }
    process.stdout.write(`${typeof value === 'string' ? value : JSON.stringify(value, undefined, 2)}\n`)
    return 0
  },
}
