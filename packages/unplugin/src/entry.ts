import { checkHostOptions } from '@mdconfig/parser/host'
import type { Options } from './builder.ts'

/**
 * Makes a host's default export. Options are checked when they are given, not when the first build starts, and
 * `require()` gives a function that also works as `.default`.
 */
export function entry<Plugin>(create: (options?: Options) => unknown): (options?: Options) => Plugin {
  const mdconfig = (options?: Options): Plugin => {
    checkHostOptions(options ?? {})
    return create(options) as Plugin
  }
  return Object.assign(mdconfig, { default: mdconfig })
}
