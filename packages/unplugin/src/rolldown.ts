import type { Plugin } from 'rolldown'
import type { Options } from './builder.ts'
import { entry } from './entry.ts'
import { unplugin } from './plugin.ts'

/**
 * Lets Rolldown import `*.config.md` files.
 *
 * @example
 * import mdconfig from 'mdconfig/rolldown'
 *
 * export default { input: 'src/main.js', plugins: [mdconfig()] }
 */
const mdconfig: (options?: Options) => Plugin = entry(unplugin.rolldown)

export type { Options }
export { mdconfig as 'module.exports' }
export default mdconfig
