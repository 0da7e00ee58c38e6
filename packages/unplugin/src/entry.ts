import { checkHostOptions } from '@mdconfig/parser/host'
import type { Options } from './builder.ts'

/**
 * Creates the default export of a bundler's entry point. It checks the options when they are passed, not when the first
 * build starts. The function is also its own `.default`, so both styles of `require()` work.
 */
export function entry<Plugin>(create: (options?: Options) => unknown): (options?: Options) => Plugin {
  const mdconfig = (options?: Options): Plugin => {
    checkHostOptions(options ?? {})
    return create(options) as Plugin
  }
  return Object.assign(mdconfig, { default: mdconfig })
}
