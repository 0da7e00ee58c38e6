import type { Plugin } from 'rollup'
import type { Options } from './builder.ts'
import { entry } from './entry.ts'
import { unplugin } from './plugin.ts'

/**
 * Lets Rollup import `*.config.md` files.
 *
 * @example
 * import mdconfig from 'mdconfig/rollup'
 *
 * export default { input: 'src/main.js', plugins: [mdconfig()] }
 */
const mdconfig: (options?: Options) => Plugin = entry(unplugin.rollup)

export type { Options }
export { mdconfig as 'module.exports' }
export default mdconfig
