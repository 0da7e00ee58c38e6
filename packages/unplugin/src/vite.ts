import { createVitePlugin } from 'unplugin'
import type { Plugin } from 'vite'
import type { Options } from './builder.ts'
import { entry } from './entry.ts'
import { vitePlugins } from './hosts/vite.ts'

/**
 * Lets Vite import `*.config.md` files.
 *
 * @example
 * import mdconfig from 'mdconfig/vite'
 *
 * export default defineConfig({ plugins: [mdconfig()] })
 */
const mdconfig: (options?: Options) => Plugin[] = entry(
  createVitePlugin((options: Options | undefined) => vitePlugins(options)),
)

export type { Options }
export { mdconfig as 'module.exports' }
export default mdconfig
