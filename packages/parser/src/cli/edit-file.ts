import type { Path } from '../base/data/path.ts'
import type { Value } from '../base/data/value.ts'
import { isError } from '../base/diagnostics/diagnostic.ts'
import { createCompiler } from '../node/compiler/compiler.ts'
import { editedFile } from '../node/compiler/edited-file.ts'
import { rewrite } from '../node/files/config-text.ts'
import { displayPath, toPath } from '../node/files/paths.ts'
import { DEFAULT_ENVIRONMENT } from '../read/model/directives.ts'
import { lookUp } from '../read/model/look-up.ts'
import type { Format } from '../read/model/options.ts'
import { resolvePath } from '../read/model/typed-path.ts'
import { type ValueNode, variablesUnder } from '../read/model/value-node.ts'
import { layerPath } from '../resolve/layers/stack.ts'
import type { ResolvedConfig } from '../resolve/resolved-config.ts'
import { EditError, type EditPath } from '../write/edit/change-data.ts'
import { changeMerged } from '../write/edit/change-merged.ts'
import { BAD_CONFIG, type Invocation, UsageError } from './command.ts'
import { targetOf } from './find-configs.ts'
import { showMissingPath } from './path-view.ts'
import { complain, showDiagnostics, withFile } from './terminal.ts'

/** Sets a path in a file or its layer or, without `valueFor`, removes it. Returns the exit code. */
export async function editFile(
  file: string,
  typed: string,
  format: Invocation['format'],
  valueFor?: (whole: ValueNode, path: Path, values: Format['values']) => Value,
): Promise<number> {
  const { loader: reader } = createCompiler({ options: format })
  const given = toPath(file)
  const layer = await withFile('read', given, () => reader.layerOf(given) ?? reader.layerOf(targetOf(given)))
  const environment = layer?.environment ?? format.environment ?? DEFAULT_ENVIRONMENT
  if (environment !== (format.environment ?? environment))
    throw new UsageError(`${file} is the layer for ${environment}; leave out --environment, or name its config`)
  const main = targetOf(layer?.main ?? given)
  const target = await withFile('read', main, () => reader.fileOf(main, environment))

  let exitCode = 0
  let unread: string[] = []
  const refuse = (code: number): undefined => {
    exitCode = code
  }
  const edit = async (): Promise<string | undefined> => {
    const config = await withFile('read', main, () => reader.readConfig(main, { environment }))
    if (
      config.files.some(({ reporter, projectDiagnostics: outside }) => reporter.hasErrors() || outside.some(isError))
    ) {
      showDiagnostics(process.stderr, config.diagnostics)
      complain('nothing was written; mend the errors first')
      return refuse(BAD_CONFIG)
    }
    if (!target)
      throw new UsageError(`${displayPath(main)} has no layer for ${environment}; add it to "environments" there`)

    const { found, missing } = resolvePath(config.mergedRoot, typed)
    if (!valueFor && missing.length > 0) {
      const others = config.environments.filter((name) => name !== environment)
      const layer = others.find(
        (name) => resolvePath(reader.readConfig(main, { environment: name }).mergedRoot, typed).missing.length === 0,
      )
      if (!layer) return refuse(showMissingPath(config, typed))
      complain(
        `only ${displayPath(layerPath(main, layer))} sets ${typed}; add --environment ${layer} to remove it there`,
      )
      return refuse(BAD_CONFIG)
    }
    const path = [...found, ...missing] as EditPath
    const edited = editedFile(reader, main, environment, target)
    const own = (config.files.find((document) => document.path === target) ?? config.main).format
    // A new row's default has a type whatever the option says.
    const values = own.settings === 'only' && environment === DEFAULT_ENVIRONMENT ? 'typed' : own.values
    try {
      const text = changeMerged(edited, path, valueFor?.(config.mergedRoot, path, values))
      const namesAt = ({ mergedRoot: whole }: ResolvedConfig): string[] =>
        [lookUp(whole, path)?.node ?? []].flat().flatMap(variablesUnder)
      const kept = namesAt(edited.readMerged(text)[0])
      unread = valueFor ? [...new Set(namesAt(config))].filter((name) => !kept.includes(name)) : []
      return text === edited.source ? undefined : text
    } catch (thrown) {
      if (!(thrown instanceof EditError)) throw thrown
      complain(thrown.message.replace('Cannot', 'cannot'))
      return refuse(BAD_CONFIG)
    }
  }
  await withFile('write', target ?? main, () => rewrite(target ?? main, edit))
  for (const name of unread) complain(`warning: ${typed} held the variable ${name}, which is no longer read there`)
  return exitCode
}
