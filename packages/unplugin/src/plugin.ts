import { createUnplugin, type UnpluginOptions, type WebpackCompiler } from 'unplugin'
import { Builder, type Options } from './builder.ts'
import { esbuildSetup } from './hosts/esbuild.ts'
import { rollupPlugin } from './hosts/rollup-plugin.ts'
import { applyToCompiler } from './hosts/webpack.ts'

const name = 'mdconfig'

/** The Vite plugin is created separately, because it imports Vite, which webpack's cache would parse and warn about. */
export const unplugin = createUnplugin((options: Options | undefined, { framework }): UnpluginOptions => {
  switch (framework) {
    case 'esbuild':
      // Builds may share the plugin, and each has its own root.
      return { name, esbuild: { setup: (build) => esbuildSetup(new Builder({ options }), name)(build) } }
    case 'webpack':
    case 'rspack':
      return { name, [framework]: (compiler: WebpackCompiler) => applyToCompiler(compiler, options) }
    default:
      return rollupPlugin(new Builder({ options }))
  }
})
