import type { Plugin } from 'esbuild'
import type { Options } from './builder.ts'
import { entry } from './entry.ts'
import { unplugin } from './plugin.ts'

/**
 * Lets esbuild import `*.config.md` files.
 *
 * @example
 * import mdconfig from 'mdconfig/esbuild'
 *
 * await esbuild.build({ entryPoints: ['src/main.js'], bundle: true, plugins: [mdconfig()] })
 */
const mdconfig: (options?: Options) => Plugin = entry(unplugin.esbuild)

export type { Options }
export { mdconfig as 'module.exports' }
export default mdconfig
