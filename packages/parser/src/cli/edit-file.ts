import type { Path } from '../base/data/path.ts'
import type { Value } from '../base/data/value.ts'
import { isError } from '../base/diagnostics/diagnostic.ts'
import { createCompiler } from '../node/compiler/compiler.ts'
import type { ConfigLoader } from '../node/compiler/config-loader.ts'
import { editedFile } from '../node/compiler/edited-file.ts'
import { rewrite } from '../node/files/config-text.ts'
import { displayPath, toPath } from '../node/files/paths.ts'
import { DEFAULT_ENVIRONMENT } from '../read/model/directives.ts'
import { lookUp } from '../read/model/look-up.ts'
import type { Format } from '../read/model/options.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import { resolvePath } from '../read/model/typed-path.ts'
import { type ValueNode, variablesUnder } from '../read/model/value-node.ts'
import { layerPath } from '../resolve/layers/stack.ts'
import type { ResolvedConfig } from '../resolve/resolved-config.ts'
import { EditError, type EditPath } from '../write/edit/change-data.ts'
import { changeMerged } from '../write/edit/change-merged.ts'
import { BAD_CONFIG, type Invocation, UsageError } from './command.ts'
import { followLink } from './find-configs.ts'
import { showMissingPath } from './path-view.ts'
import { printNotice, showDiagnostics, withFile } from './terminal.ts'

/** Returns the value to set, given the merged config, the resolved path and the `values` option that applies. */
type NewValue = (mergedRoot: ValueNode, path: Path, values: Format['values']) => Value

interface EditTarget {
  loader: ConfigLoader
  /** The path of the config. */
  main: string
  environment: string
  /** The path of the file to edit. It is missing if the config has no layer for the environment. */
  path: string | undefined
}

interface EditResult {
  exitCode: number
  /** The new text of the file, if it changes. */
  text?: string
  /** The variables that the old value contained and the new one does not. */
  droppedVariables?: string[]
}

/** Sets a path in a config or its layer, or removes the path if there is no `newValue`. Returns the exit code. */
export async function editFile(
  fileArgument: string,
  pathText: string,
  format: Invocation['format'],
  newValue?: NewValue,
): Promise<number> {
  const target = await findTarget(fileArgument, format)
  const path = target.path ?? target.main
  let result: EditResult = { exitCode: 0 }
  // `rewrite` plans the edit again if another program changes the file in the meantime.
  const plan = async (): Promise<string | undefined> => {
    result = await planEdit(target, pathText, newValue)
    return result.text
  }
  await withFile('write', path, () => rewrite(path, plan))
  for (const name of result.droppedVariables ?? []) {
    printNotice(`warning: ${pathText} held the variable ${name}, which is no longer read there`)
  }
  return result.exitCode
}

async function findTarget(fileArgument: string, format: Invocation['format']): Promise<EditTarget> {
  const { loader } = createCompiler({ options: format })
  const given = toPath(fileArgument)
  const layer = await withFile('read', given, () => loader.layerOf(given) ?? loader.layerOf(followLink(given)))
  const environment = layer?.environment ?? format.environment ?? DEFAULT_ENVIRONMENT
  if (format.environment !== undefined && format.environment !== environment) {
    throw new UsageError(`${fileArgument} is the layer for ${environment}; leave out --environment, or name its config`)
  }
  const main = followLink(layer?.main ?? given)
  const path = await withFile('read', main, () => loader.fileOf(main, environment))
  return { loader, main, environment, path }
}

/** Computes the new text of the file, or prints why the edit is not possible. */
async function planEdit(target: EditTarget, pathText: string, newValue: NewValue | undefined): Promise<EditResult> {
  const { loader, main, environment } = target
  const config = await withFile('read', main, () => loader.readConfig(main, { environment }))
  if (config.files.some(hasErrors)) {
    showDiagnostics(process.stderr, config.diagnostics)
    printNotice('nothing was written; fix the errors first')
    return { exitCode: BAD_CONFIG }
  }
  if (!target.path) {
    throw new UsageError(`${displayPath(main)} has no layer for ${environment}; add it to "environments" there`)
  }

  const { found, missing } = resolvePath(config.mergedRoot, pathText)
  if (!newValue && missing.length > 0) {
    reportNothingToRemove(target, config, pathText)
    return { exitCode: BAD_CONFIG }
  }

  const path = [...found, ...missing] as EditPath
  const edited = editedFile(loader, main, environment, target.path)
  try {
    const text = changeMerged(edited, path, newValue?.(config.mergedRoot, path, valuesOptionOf(target, config)))
    const result: EditResult = { exitCode: 0 }
    if (text !== edited.source) result.text = text
    const remaining = variablesAt(edited.readMerged(text)[0], path)
    if (newValue) result.droppedVariables = variablesAt(config, path).filter((name) => !remaining.includes(name))
    return result
  } catch (thrown) {
    if (!(thrown instanceof EditError)) throw thrown
    printNotice(thrown.message.replace('Cannot', 'cannot'))
    return { exitCode: BAD_CONFIG }
  }
}

function hasErrors(file: SourceFile): boolean {
  return file.reporter.hasErrors() || file.projectDiagnostics.some(isError)
}

function reportNothingToRemove(
  { loader, main, environment }: EditTarget,
  config: ResolvedConfig,
  pathText: string,
): void {
  for (const name of config.environments) {
    if (name === environment) continue
    const { mergedRoot } = loader.readConfig(main, { environment: name })
    if (resolvePath(mergedRoot, pathText).missing.length > 0) continue
    printNotice(
      `only ${displayPath(layerPath(main, name))} sets ${pathText}; add --environment ${name} to remove it there`,
    )
    return
  }
  showMissingPath(config, pathText)
}

function valuesOptionOf(target: EditTarget, config: ResolvedConfig): Format['values'] {
  const { format } = config.files.find((file) => file.path === target.path) ?? config.main
  // The default in a new settings row is typed, whatever the option says.
  if (format.settings === 'only' && target.environment === DEFAULT_ENVIRONMENT) return 'typed'
  return format.values
}

function variablesAt(config: ResolvedConfig, path: Path): string[] {
  const node = lookUp(config.mergedRoot, path)?.node
  if (!node) return []
  return [...new Set(variablesUnder(node))]
}
