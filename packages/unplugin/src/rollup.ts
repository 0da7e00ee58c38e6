import type { Plugin } from 'rollup'
import type { Options } from './builder.ts'
import { entry } from './entry.ts'
import { unplugin } from './plugin.ts'

/** Lets Rollup import `*.config.md` files. */
const mdconfig: (options?: Options) => Plugin = entry(unplugin.rollup)

export type { Options }
export { mdconfig as 'module.exports' }
export default mdconfig
