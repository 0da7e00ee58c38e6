import type { RspackPluginInstance } from '@rspack/core'
import type { Options } from './builder.ts'
import { entry } from './entry.ts'
import { unplugin } from './plugin.ts'

/**
 * Lets Rspack import `*.config.md` files.
 *
 * @example
 * import mdconfig from 'mdconfig/rspack'
 *
 * export default { entry: './src/main.js', plugins: [mdconfig()] }
 */
const mdconfig: (options?: Options) => RspackPluginInstance = entry(unplugin.rspack)

export type { Options }
export { mdconfig as 'module.exports' }
export default mdconfig
