import { existsSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { globSync, isDynamicPattern } from 'tinyglobby'
import type { Host } from '../node/host.ts'
import { UsageError } from './command.ts'

/** The files that match, outside `node_modules` and `.git`, as sorted absolute paths. */
export function glob(pattern: string | string[], cwd: string): string[] {
  const ignore = ['**/node_modules/**', '**/.git/**']
  return globSync(pattern, { cwd, ignore, dot: true, absolute: true })
    .map((path) => resolve(path))
    .sort()
}

/** A file or glob stands for what it names, and a folder for the configs in it. No argument is the working folder. */
export function findConfigs(host: Host, args: readonly string[]): string[] {
  const configsIn = (folder: string): string[] => glob('**/*.md', folder).filter((path) => host.isConfig(path))
  if (args.length === 0) return configsIn(process.cwd())
  const found = args.flatMap((arg) => {
    const stats = existsSync(arg) ? statSync(arg) : undefined
    const isGlob = !stats && isDynamicPattern(arg)
    const paths = stats?.isDirectory() ? configsIn(resolve(arg)) : isGlob ? glob(arg, process.cwd()) : [resolve(arg)]
    if (paths.length === 0) throw new UsageError(`no config matches ${arg}`)
    return paths
  })
  return [...new Set(found)]
}
