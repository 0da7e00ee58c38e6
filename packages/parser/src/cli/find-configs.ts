import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs'
import { globSync, isDynamicPattern } from 'tinyglobby'
import type { Compiler } from '../node/compiler/compiler.ts'
import { toPath } from '../node/files/paths.ts'
import { readingsOf } from '../node/project/match.ts'
import { NEVER_SEARCHED, search } from '../node/project/search.ts'
import { UsageError } from './command.ts'

export const MARKDOWN = /\.md$/

/** The files that match, as sorted absolute paths. */
function glob(pattern: string): string[] {
  const ignore = NEVER_SEARCHED.map((name) => `**/${name}/**`)
  return globSync(readingsOf(pattern), { ignore, dot: true, absolute: true })
    .map((path) => toPath(path))
    .sort()
}

/** Bundlers and Node follow a link, so its target's options and schema count. */
export function targetOf(path: string): string {
  return lstatSync(path).isSymbolicLink() ? realpathSync(path) : path
}

/** A file or glob stands for what it names, and a folder for the configs in it. No argument is the working folder. */
export function findConfigs(host: Compiler, args: readonly string[]): string[] {
  const configsIn = (folder: string): string[] => search(folder, MARKDOWN).filter((path) => host.loader.isConfig(path))
  if (args.length === 0) return configsIn(toPath('.'))
  const found = args.flatMap((arg) => {
    const stats = existsSync(arg) ? statSync(arg) : undefined
    const isGlob = !stats && readingsOf(arg).some((one) => isDynamicPattern(one))
    const paths = stats?.isDirectory() ? configsIn(toPath(arg)) : isGlob ? glob(arg) : [toPath(arg)]
    if (paths.length === 0) throw new UsageError(`no config matches ${arg}`)
    // A layer means nothing without its config.
    return paths.map((path) => host.loader.layerOf(path)?.main ?? path)
  })
  return [...new Set(found)]
}
