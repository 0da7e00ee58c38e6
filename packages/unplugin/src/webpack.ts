import type { WebpackPluginInstance } from 'webpack'
import type { Options } from './builder.ts'
import { entry } from './entry.ts'
import { unplugin } from './plugin.ts'

/**
 * Lets webpack import `*.config.md` files.
 *
 * @example
 * import mdconfig from 'mdconfig/webpack'
 *
 * export default { entry: './src/main.js', plugins: [mdconfig()] }
 */
const mdconfig: (options?: Options) => WebpackPluginInstance = entry(unplugin.webpack)

export type { Options }
export { mdconfig as 'module.exports' }
export default mdconfig
