import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs'
import { globSync, isDynamicPattern } from 'tinyglobby'
import type { Compiler } from '../node/compiler/compiler.ts'
import { toPath } from '../node/files/paths.ts'
import { globVariants } from '../node/project/match.ts'
import { NEVER_SEARCHED, search } from '../node/project/search.ts'
import { UsageError } from './command.ts'

export const MARKDOWN = /\.md$/

/** Returns the files that match, as sorted absolute paths. */
function glob(pattern: string): string[] {
  const ignore = NEVER_SEARCHED.map((name) => `**/${name}/**`)
  return globSync(globVariants(pattern), { ignore, dot: true, absolute: true })
    .map((path) => toPath(path))
    .sort()
}

/** Follows a symbolic link. Bundlers and Node do so too, so the options and schema of the target apply. */
export function followLink(path: string): string {
  return lstatSync(path).isSymbolicLink() ? realpathSync(path) : path
}

/** Returns the configs that the arguments name. With no arguments, it searches the working folder. */
export function findConfigs(compiler: Compiler, args: readonly string[]): string[] {
  if (args.length === 0) return findConfigsIn(compiler, toPath('.'))
  const configs = new Set<string>()
  for (const arg of args) {
    const paths = expandArgument(compiler, arg)
    if (paths.length === 0) throw new UsageError(`no config matches ${arg}`)
    for (const path of paths) {
      // A layer means nothing without its config.
      configs.add(compiler.loader.layerOf(path)?.main ?? path)
    }
  }
  return [...configs]
}

/** Expands a folder or a glob. Any other argument is a file, even if it does not exist. */
function expandArgument(compiler: Compiler, arg: string): string[] {
  if (existsSync(arg)) {
    if (statSync(arg).isDirectory()) return findConfigsIn(compiler, toPath(arg))
  } else if (globVariants(arg).some((pattern) => isDynamicPattern(pattern))) {
    return glob(arg)
  }
  return [toPath(arg)]
}

function findConfigsIn(compiler: Compiler, folder: string): string[] {
  return search(folder, MARKDOWN).filter((path) => compiler.loader.isConfig(path))
}
