import { isError } from '../base/diagnostics/diagnostic.ts'
import type { Compiled } from '../codegen/compile.ts'
import { type Compiler, createCompiler, type FileResult } from '../node/compiler/compiler.ts'
import { displayPath } from '../node/files/paths.ts'
import { applyChange, type Change } from '../node/generated/declarations.ts'
import { search } from '../node/project/search.ts'
import { BAD_CONFIG, BAD_USAGE, type Command, type Invocation, UsageError } from './command.ts'
import { findConfigs, targetOf } from './find-configs.ts'
import { count, showDiagnostics, tryOne, withFile } from './terminal.ts'
import { watch } from './watch.ts'

const TSCONFIG = /^[tj]sconfig.*\.json$/

/** What one run of a command writes for the configs. */
export interface Generator {
  compile(target: string): FileResult | Promise<FileResult>
  /** What must change for a config that compiled. If `path` is a link, `target` is the file that was compiled. */
  changes(path: string, target: string, compiled: Compiled, result: FileResult): Change[]
  /** The files of ours under the working folder whose configs are gone. */
  leftovers(configs: string[]): string[]
}

/** A command that keeps generated files up to date, with `--watch` and `--check`. */
export function generatingCommand(name: string, generatorOf: (host: Compiler) => Generator): Command {
  return {
    flags: { watch: { type: 'boolean' }, check: { type: 'boolean' } },

    run(invocation) {
      const { flags, files, format } = invocation
      if (flags.watch && flags.check) throw new UsageError('--watch and --check exclude each other')
      const dependencies = new Set<string>()
      const update = (onHeld?: () => void): Promise<number> =>
        updateAll(name, generatorOf, invocation, { dependencies, onHeld })
      if (!flags.watch) return update()
      return watch(
        () => [
          ...findConfigs(createCompiler({ options: format }), files),
          ...search(process.cwd(), TSCONFIG),
          ...dependencies,
        ],
        update,
      )
    },
  }
}

/** Brings every file up to date or, with `--check`, says which are not. Returns the exit code. */
async function updateAll(
  name: string,
  generatorOf: (host: Compiler) => Generator,
  { files, flags, format }: Invocation,
  { dependencies, onHeld }: { dependencies: Set<string>; onHeld: (() => void) | undefined },
): Promise<number> {
  const host = createCompiler({ options: format })
  const generator = generatorOf(host)
  let exitCode = 0
  let changed = 0
  const apply = async (change: Change): Promise<void> => {
    const isWrite = change.text !== undefined
    if (flags.check) exitCode ||= BAD_CONFIG
    else await withFile('write', change.path, () => applyChange(change))
    const verb = flags.check ? (isWrite ? 'out of date:' : 'left over:') : isWrite ? 'wrote' : 'removed'
    process.stdout.write(`${verb} ${displayPath(change.path)}\n`)
    changed++
  }
  const update = async (path: string): Promise<void> => {
    const target = await withFile('read', path, () => targetOf(path))
    const result = await withFile('read', path, () => generator.compile(target))
    for (const dependency of result.dependencies) dependencies.add(dependency)
    showDiagnostics(process.stderr, result.diagnostics)
    const { compiled } = result
    if (!compiled || result.diagnostics.some(isError)) exitCode ||= BAD_CONFIG
    else
      for (const change of await withFile('write', path, () => generator.changes(path, target, compiled, result)))
        await apply(change)
  }

  const paths = findConfigs(host, files)
  for (const path of paths) if (!(await tryOne(() => update(path), onHeld))) exitCode = BAD_USAGE
  const removeLeftovers = async (): Promise<void> => {
    for (const path of await withFile('read', process.cwd(), () => generator.leftovers(paths)))
      if (!(await tryOne(() => apply({ path }), onHeld))) exitCode = BAD_USAGE
  }
  if (files.length === 0 && !(await tryOne(removeLeftovers, onHeld))) exitCode = BAD_USAGE
  if (flags.check && changed > 0) process.stdout.write(`Run "mdconfig ${name}" to update them.\n`)
  if (changed === 0 && exitCode === 0) process.stdout.write(`${count(paths.length, 'config')}: nothing to update\n`)
  return exitCode
}
