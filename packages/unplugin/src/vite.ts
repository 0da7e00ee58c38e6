import type { Plugin } from 'vite'
import type { Options } from './builder.ts'
import { entry } from './entry.ts'
import { unplugin } from './plugin.ts'

/** Lets Vite import `*.config.md` files. */
const mdconfig: (options?: Options) => Plugin[] = entry(unplugin.vite)

export type { Options }
export { mdconfig as 'module.exports' }
export default mdconfig
