import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { namingRule } from '@mdconfig/parser/host'
import type { WebpackCompiler } from 'unplugin'
import { Builder, fingerprint, HOST_QUERY, HOST_TYPE, type Options, plainError } from '../builder.ts'

/**
 * Sets up webpack or Rspack. It adds its own rule, because the one that unplugin would add comes first, ignores the
 * query and hides our options from the persistent cache.
 */
export function applyToCompiler(compiler: WebpackCompiler, options: Options | undefined): void {
  const { include, exclude, ...loaderOptions } = options ?? {}
  const builder = new Builder({ options, root: compiler.context })
  compiler.hooks.compile.tap('mdconfig', () => builder.restart())

  addConfigRule(compiler, builder, loaderOptions)
  addOptionsToCacheVersion(compiler, builder)
  restoreMissingDeclarations(compiler, builder)
  warnOfOtherMarkdown(compiler, builder)
  rejectServerImports(compiler)
}

function addConfigRule(compiler: WebpackCompiler, builder: Builder, loaderOptions: Options): void {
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
    include: (path: string) => builder.compiler.loader.isConfig(path),
    resourceQuery: { not: [HOST_QUERY] },
    dependency: { not: ['url'] },
    // The first branch does nothing, and so leaves the import to the host.
    oneOf: supportsImportAttributes(compiler) ? [{ with: { type: HOST_TYPE } }, asConfig] : [asConfig],
  }
  // The last rule decides a module's type, and a later plugin may add its own.
  const putLast = (): void => {
    const { module } = compiler.options
    module.rules = [...module.rules.filter((other) => other !== rule), rule]
  }
  putLast()
  compiler.hooks.initialize.tap('mdconfig', putLast)
}

/** Before 5.92, webpack rejects a rule that has the condition `with`. */
function supportsImportAttributes(compiler: WebpackCompiler): boolean {
  // Rspack supports them, but reports an older version of webpack.
  if ('rspackVersion' in compiler.webpack) return true
  const [major = 0, minor = 0] = compiler.webpack.version.split('.').map(Number)
  return major > 5 || minor >= 92
}

interface CacheSettings {
  type?: string
  version?: string
}

/** Rspack's cache restores a module without applying the rules again, so a change of options must invalidate it. */
function addOptionsToCacheVersion(compiler: WebpackCompiler, builder: Builder): void {
  // Rspack 1 keeps these settings under `experiments`.
  const { cache, experiments } = compiler.options as { cache?: unknown; experiments?: { cache?: unknown } }
  for (const settings of [cache, experiments?.cache] as (CacheSettings | undefined)[]) {
    if (settings?.type !== 'persistent') continue
    const rootOptions = builder.compiler.projects.optionsOf(join(compiler.context, '-'))
    settings.version = `${settings.version ?? ''}|${fingerprint(rootOptions)}`
  }
}

/** A warm cache calls no loader, and the declarations may have been deleted since it was filled. */
function restoreMissingDeclarations(compiler: WebpackCompiler, builder: Builder): void {
  compiler.hooks.afterCompile.tapPromise('mdconfig', async ({ fileDependencies }) => {
    for (const path of fileDependencies) {
      if (builder.compiler.loader.isConfig(path) && builder.declarations.isMissing(path)) await builder.build(path)
    }
  })
}

/** Matches the warning about a missing export of a page with a Public column, and captures the name and the page. */
const MISSING_EXPORT = /export '(.+?)' .*was not found in '(.+?\.md)[^']*' \(possible exports: [^)]*\bpublicConfig\b/

/** Unless the importer is a strict ES module, a missing export is only a warning, and its value is `undefined`. */
function rejectServerImports(compiler: WebpackCompiler): void {
  compiler.hooks.afterCompile.tap('mdconfig', (compilation) => {
    for (const warning of compilation.warnings) {
      const [, name, page] = MISSING_EXPORT.exec(warning.message) ?? []
      if (!name) continue
      compilation.errors.push(
        plainError(`${page} does not export ${name}. A browser's build has only its public rows.`),
      )
    }
  })
}

/** Explains the naming rule when a Markdown file that is not a config is parsed as JavaScript. */
function warnOfOtherMarkdown(compiler: WebpackCompiler, builder: Builder): void {
  compiler.hooks.afterCompile.tap('mdconfig', (compilation) => {
    // Rspack's modules are slow to list.
    if (![...compilation.fileDependencies].some((path) => builder.isOtherMarkdown(path))) return
    for (const module of compilation.modules) {
      const { resource = '', loaders, type } = module as { resource?: string; loaders?: unknown[]; type: string }
      const isParsedAsJavaScript = type.startsWith('javascript/') && loaders?.length === 0
      if (isParsedAsJavaScript && builder.isOtherMarkdown(resource)) {
        compilation.warnings.push(plainError(namingRule(resource)))
      }
    }
  })
}
