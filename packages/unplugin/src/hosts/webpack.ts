import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { namingRule } from '@mdconfig/parser/host'
import type { WebpackCompiler } from 'unplugin'
import { Builder, fingerprint, HOST_QUERY, HOST_TYPE, type Options, plainError } from '../builder.ts'

/**
 * For webpack and Rspack. The rule that unplugin would add comes first, sees no query and hides our options from the
 * persistent cache, so this adds its own.
 */
export function applyToCompiler(compiler: WebpackCompiler, options: Options | undefined): void {
  const { include, exclude, ...loaderOptions } = options ?? {}
  const builder = new Builder({ options, root: compiler.context })
  compiler.hooks.compile.tap('mdconfig', () => builder.restart())

  const asConfig = {
    type: 'javascript/auto',
    // A post loader pitches before the user's own Markdown loaders.
    enforce: 'post' as const,
    use: [
      {
        loader: fileURLToPath(new URL('pitching-loader.js', import.meta.url)),
        options: loaderOptions,
        ident: `mdconfig-${fingerprint(loaderOptions)}`,
      },
    ],
  }
  const rule = {
    test: /\.md$/,
    include: (path: string) => builder.host.loader.isConfig(path),
    resourceQuery: { not: [HOST_QUERY] },
    dependency: { not: ['url'] },
    // The first branch does nothing, and so leaves the import to the host.
    oneOf: [{ with: { type: HOST_TYPE } }, asConfig],
  }
  // The last rule decides a module's type, and a later plugin may add its own.
  const putLast = (): void => {
    const { module } = compiler.options
    module.rules = [...module.rules.filter((other) => other !== rule), rule]
  }
  putLast()
  compiler.hooks.initialize.tap('mdconfig', putLast)

  // Rspack's cache restores a module without asking the rules again. Rspack 1 keeps its settings under `experiments`.
  const { cache, experiments } = compiler.options as { cache?: unknown; experiments?: { cache?: unknown } }
  for (const settings of [cache, experiments?.cache] as ({ type?: string; version?: string } | undefined)[]) {
    if (settings?.type === 'persistent')
      settings.version = `${settings.version ?? ''}|${fingerprint(builder.host.projects.optionsOf(join(compiler.context, '-')))}`
  }

  // A warm cache calls no loader, and the declarations may be gone since it was filled.
  compiler.hooks.afterCompile.tapPromise('mdconfig', async ({ fileDependencies }) => {
    for (const path of fileDependencies)
      if (builder.host.loader.isConfig(path) && builder.declarations.isMissing(path)) await builder.build(path)
  })

  compiler.hooks.afterCompile.tap('mdconfig', (compilation) => {
    // Rspack's modules are slow to list.
    if (![...compilation.fileDependencies].some((path) => builder.isOtherMarkdown(path))) return
    for (const module of compilation.modules) {
      const { resource = '', loaders, type } = module as { resource?: string; loaders?: unknown[]; type: string }
      if (type.startsWith('javascript/') && loaders?.length === 0 && builder.isOtherMarkdown(resource))
        compilation.warnings.push(plainError(namingRule(resource)))
    }
  })
}
