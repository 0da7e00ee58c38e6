import { realpathSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { type Diagnostic, formatHeadline, isError, mapComment, namingRule } from '@mdconfig/parser/host'
import type { Location, PartialMessage, PartialNote, PluginBuild } from 'esbuild'
import { type Builder, type Built, platformTarget, type Warning } from '../builder.ts'
import { findPluginOrderErrors } from './first-loader.ts'

/** Captures the path in `No loader is configured for ".md" files: src/a.md`. */
const NO_LOADER = /^No loader is configured for "[^"]*" files: (.+)$/

/** Uses esbuild's own API, because esbuild draws code frames itself and unplugin drops a line's text and the notes. */
export function esbuildSetup(
  builder: Builder,
  name: string,
  compile?: (path: string) => Promise<Built>,
): (build: PluginBuild) => void {
  return (build) => {
    const { initialOptions } = build
    const target = platformTarget(initialOptions.platform ?? 'browser')
    const loaded = new Set<string>()
    // esbuild resolves links in its working folder, and reports paths relative to the real folder.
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
      let contents = ''
      if (module) {
        contents = module.code
        if (initialOptions.sourcemap) contents += mapComment(module.map())
      }
      return {
        contents,
        loader: 'js',
        resolveDir: dirname(path),
        watchFiles: [path, ...dependencies],
        errors: diagnostics.filter(isError).map(toMessage),
        warnings: isRepeat ? [] : warnings.map(warningToMessage),
      }
    })

    build.onEnd(({ errors }) => ({
      warnings: errors
        .map(({ text }) => resolve(builder.compiler.projects.root, NO_LOADER.exec(text)?.[1] ?? ''))
        .filter((path) => builder.isOtherMarkdown(path))
        .map((path) => ({ text: namingRule(path) })),
    }))

    if (initialOptions.plugins?.[0]?.name === name) return
    initialOptions.metafile = true
    build.onEnd(({ metafile }) => ({
      errors: findPluginOrderErrors(builder, metafile?.inputs, loaded).map((text) => ({ text })),
    }))
  }
}

function warningToMessage({ text, diagnostic }: Warning): PartialMessage {
  return diagnostic ? toMessage(diagnostic) : { text }
}

function toMessage(diagnostic: Diagnostic): PartialMessage {
  const { related, hint, file = '' } = diagnostic
  const notes: PartialNote[] = []
  if (related) notes.push({ text: related.message, location: toLocation(related, file) })
  notes.push({ text: `hint: ${hint}` })
  return { id: diagnostic.code, text: formatHeadline(diagnostic), location: toLocation(diagnostic, file), notes }
}

type Position = Pick<Diagnostic, 'file' | 'line' | 'column' | 'endColumn' | 'excerpt'>

function toLocation(position: Position, defaultFile: string): Partial<Location> {
  const { file = defaultFile, line, excerpt } = position
  // esbuild counts columns in bytes, from 0.
  const start = Buffer.byteLength(excerpt.text.slice(0, position.column - excerpt.column))
  const end = Buffer.byteLength(excerpt.text.slice(0, position.endColumn - excerpt.column))
  return { file: resolve(file), line, column: start, length: end - start, lineText: excerpt.text }
}
