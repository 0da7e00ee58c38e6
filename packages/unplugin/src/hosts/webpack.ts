import { fileURLToPath } from 'node:url'
import type { WebpackCompiler } from 'unplugin'
import { type Builder, HOST_QUERY, type Options } from '../builder.ts'

/**
 * For webpack and Rspack. The rule that unplugin would add comes first, sees no query and hides our options from the
 * persistent cache, so this adds its own.
 */
export function applyToCompiler(compiler: WebpackCompiler, builder: Builder, options: Options | undefined): void {
  const { include, exclude, ...loaderOptions } = options ?? {}
  builder.host.root = compiler.context
  compiler.hooks.compile.tap('mdconfig', () => builder.forget())

  // The last rule decides a module's type, and a post loader pitches before the user's own Markdown loaders.
  compiler.options.module.rules.push({
    test: /\.md$/,
    include: (path: string) => builder.host.isConfig(path),
    resourceQuery: { not: [HOST_QUERY] },
    dependency: { not: ['url'] },
    type: 'javascript/auto',
    enforce: 'post',
    // As a string, the options are part of the module's identity, and so of its cache key.
    use: [
      { loader: fileURLToPath(new URL('pitching-loader.js', import.meta.url)), options: JSON.stringify(loaderOptions) },
    ],
  })

  // A warm cache calls no loader, and the declarations may be gone since it was filled.
  compiler.hooks.afterCompile.tap('mdconfig', ({ fileDependencies }) => {
    for (const path of fileDependencies)
      if (builder.host.isConfig(path) && builder.declarations.isMissing(path)) builder.build(path)
  })
}
