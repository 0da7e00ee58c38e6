import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { isError } from '../diagnostics/diagnostic.ts'
import { applyChange, type Change, Declarations } from '../node/declarations.ts'
import { compileEveryEnvironment } from '../node/every-environment.ts'
import { sourceOf } from '../node/generated-file.ts'
import { Host } from '../node/host.ts'
import { displayPath, isInside } from '../node/paths.ts'
import { search } from '../node/search.ts'
import { BAD_CONFIG, BAD_USAGE, type Command, type Invocation, UsageError } from './command.ts'
import { findConfigs, targetOf } from './find-configs.ts'
import { complain, count, showDiagnostics, tryOne, withFile } from './terminal.ts'
import { watch } from './watch.ts'

const TSCONFIG = /^[tj]sconfig.*\.json$/
const DECLARATION = /\.(?:md\.d|d\.md)\.ts$/

export const command: Command = {
  flags: { watch: { type: 'boolean' }, check: { type: 'boolean' } },

  run(invocation) {
    const { flags, files, format } = invocation
    if (flags.watch && flags.check) throw new UsageError('--watch and --check exclude each other')
    const dependencies = new Set<string>()
    if (!flags.watch) return updateAll(invocation, dependencies)
    return watch(
      () => [...findConfigs(new Host(format), files), ...search(process.cwd(), TSCONFIG), ...dependencies],
      () => updateAll(invocation, dependencies),
    )
  },
}

/** Those under the working folder. A `dts.dir` is searched even if git ignores it. */
function findDeclarations(host: Host, configs: string[]): Set<string> {
  const folders = [resolve('-'), ...configs].flatMap((path) => {
    const { dts } = host.optionsOf(path)
    return typeof dts === 'object' && dts.dir ? resolve(host.rootOf(path), dts.dir) : []
  })
  const inside = new Set([process.cwd(), ...folders.filter((folder) => isInside(process.cwd(), folder))])
  return new Set([...inside].flatMap((folder) => search(folder, DECLARATION)))
}

/** Brings every declaration up to date or, with `--check`, says which are not. Returns the exit code. */
async function updateAll({ files, flags, format }: Invocation, dependencies: Set<string>): Promise<number> {
  const host = new Host(format)
  const declarations = new Declarations(host, false)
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
    const result = await withFile('read', path, () => compileEveryEnvironment(host, target))
    for (const dependency of result.dependencies) dependencies.add(dependency)
    showDiagnostics(process.stderr, result.diagnostics)
    if (host.optionsOf(path).dts === false)
      complain(`${displayPath(path)} gets no types, since its project sets dts: false`)
    if (!result.compiled || result.diagnostics.some(isError)) exitCode ||= BAD_CONFIG
    else for (const change of declarations.changes(path, result.compiled, complain, target)) await apply(change)
  }

  const paths = findConfigs(host, files)
  for (const path of paths) if (!(await tryOne(() => update(path)))) exitCode = BAD_USAGE
  for (const path of files.length === 0 ? findDeclarations(host, paths) : []) {
    const source = sourceOf(path)
    if (source && !existsSync(source) && !(await tryOne(() => apply({ path })))) exitCode = BAD_USAGE
  }
  if (flags.check && changed > 0) process.stdout.write('Run "mdconfig types" to update them.\n')
  if (changed === 0 && exitCode === 0) process.stdout.write(`${count(paths.length, 'config')}: nothing to update\n`)
  return exitCode
}
