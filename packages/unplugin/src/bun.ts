import type { Options } from './builder.ts'
import { entry } from './entry.ts'
import { type BunPlugin, bunPlugin } from './hosts/bun.ts'

/**
 * Lets Bun's bundler, or its runtime, import `*.config.md` files.
 *
 * @example
 * import mdconfig from 'mdconfig/bun'
 *
 * await Bun.build({ entrypoints: ['src/main.js'], plugins: [mdconfig()] })
 */
const mdconfig: (options?: Options) => BunPlugin = entry(bunPlugin)

export type { Options }
export { mdconfig as 'module.exports' }
export default mdconfig
