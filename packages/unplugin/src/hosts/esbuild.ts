import { realpathSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { type Diagnostic, formatHeadline, isError, mapComment, namingRule } from '@mdconfig/parser/host'
import type { PartialMessage, PluginBuild } from 'esbuild'
import { type Builder, type Built, platformTarget } from '../builder.ts'
import { takenByOthers } from './first-loader.ts'

const NO_LOADER = /^No loader is configured for "[^"]*" files: (.+)$/

/** esbuild's own interface, since it draws frames itself and unplugin passes on neither a line's text nor notes. */
export function esbuildSetup(
  builder: Builder,
  name: string,
  compile?: (path: string) => Promise<Built>,
): (build: PluginBuild) => void {
  return (build) => {
    const { initialOptions } = build
    const target = platformTarget(initialOptions.platform ?? 'browser')
    const loaded = new Set<string>()
    // esbuild follows links in its working folder, and gives paths from where they lead.
    if (initialOptions.absWorkingDir) builder.restart(realpathSync(initialOptions.absWorkingDir))

    build.onStart(() => {
      builder.restart()
      loaded.clear()
    })

    build.onLoad({ filter: /\.md$/, namespace: 'file' }, async ({ path, suffix, with: attributes }) => {
      if (!builder.configOf(path + suffix, attributes?.type)) return undefined
      const { module, diagnostics, warnings, dependencies } = await (compile?.(path) ?? builder.build(path, target))
      const isRepeat = loaded.has(path)
      loaded.add(path)
      return {
        contents: module ? module.code + (initialOptions.sourcemap ? mapComment(module.map()) : '') : '',
        loader: 'js',
        resolveDir: dirname(path),
        watchFiles: [path, ...dependencies],
        errors: diagnostics.filter(isError).map(toMessage),
        warnings: isRepeat
          ? []
          : warnings.map(({ text, diagnostic }) => (diagnostic ? toMessage(diagnostic) : { text })),
      }
    })

    build.onEnd(({ errors }) => ({
      warnings: errors
        .map(({ text }) => resolve(builder.host.projects.root, NO_LOADER.exec(text)?.[1] ?? ''))
        .filter((path) => builder.isOtherMarkdown(path))
        .map((path) => ({ text: namingRule(path) })),
    }))

    if (initialOptions.plugins?.[0]?.name === name) return
    initialOptions.metafile = true
    build.onEnd(({ metafile }) => ({
      errors: takenByOthers(builder, metafile?.inputs, loaded).map((text) => ({ text })),
    }))
  }
}

function toMessage(diagnostic: Diagnostic): PartialMessage {
  const { related, hint } = diagnostic
  const locate = ({
    file = diagnostic.file ?? '',
    line,
    column,
    endColumn,
    excerpt,
  }: Pick<Diagnostic, 'file' | 'line' | 'column' | 'endColumn' | 'excerpt'>) => {
    // esbuild counts bytes, from 0.
    const bytesTo = (to: number): number => Buffer.byteLength(excerpt.text.slice(0, to - excerpt.column))
    return {
      file: resolve(file),
      line,
      column: bytesTo(column),
      length: bytesTo(endColumn) - bytesTo(column),
      lineText: excerpt.text,
    }
  }
  const notes = [...(related ? [{ text: related.message, location: locate(related) }] : []), { text: `hint: ${hint}` }]
  return { id: diagnostic.code, text: formatHeadline(diagnostic), location: locate(diagnostic), notes }
}
