import { resolve } from 'node:path'
import { formatErrors, formatFrame, formatHeadline, isError, namingRule } from '@mdconfig/parser/host'
import type { UnpluginBuildContext, UnpluginContext, UnpluginOptions } from 'unplugin'
import { type Builder, type Built, plainError } from '../builder.ts'
import { isFileText } from './file-text.ts'

export type Context = UnpluginBuildContext & UnpluginContext

export const filter = { id: /\.md(?:[?#]|$)/ }

/**
 * The hooks for Rollup, Rolldown and Vite. `load` reads the bytes itself, since `transform` gets UTF-16 garbled.
 * `restore` must run after other plugins' transforms: a Markdown plugin takes our module for a page.
 */
export function rollupHooks(builder: Builder, compile: (path: string, context: Context) => Promise<Built>) {
  const loaded = new Map<string, string>()
  /** The last warnings of each config, so that loading it again does not repeat them. */
  const warned = new Map<string, string>()

  async function build(context: Context, id: string, path: string) {
    const built = await compile(path, context)
    for (const file of [path, ...built.dependencies]) context.addWatchFile(file)
    const texts = built.warnings.map(({ text }) => text)
    if (warned.get(path) !== texts.join()) {
      for (const text of texts) context.warn(text)
    }
    warned.set(path, texts.join())
    if (!built.module) throw rollupError(built, id, isAstro(context))
    loaded.set(id, built.module.code)
    return { code: built.module.code, map: built.module.map(), moduleType: 'js' }
  }

  const load = {
    order: 'pre',
    filter,
    handler(this: Context, id: string) {
      const path = builder.configOf(id)
      return path === undefined ? undefined : build(this, id, path)
    },
  }

  const restore = {
    filter,
    async handler(this: Context, code: string, id: string, { moduleType = 'js' }: { moduleType?: string } = {}) {
      // The host is about to read Markdown as JavaScript. Only a warning, since a later plugin may yet take it.
      if (moduleType === 'js' && builder.isOtherMarkdown(id) && isFileText(code, id)) this.warn(namingRule(id))
      const path = builder.configOf(id)
      if (path === undefined || loaded.get(id) === code) return undefined
      return { ...(await build(this, id, path)), map: { mappings: '' } }
    },
  } satisfies UnpluginOptions['transform']

  return { load, restore, build, warned }
}

/** These hosts show `loc` and `frame` beside the message, and Vite puts them in its overlay. */
export function rollupError({ diagnostics }: Built, id: string, showsOneLine = false): Error {
  const [first, ...rest] = diagnostics.filter(isError)
  if (!first) return plainError(formatErrors(diagnostics))
  const loc = { file: resolve(first.file ?? id), line: first.line, column: first.column - 1 }
  const frame = [formatFrame(first), formatErrors(rest)].filter(Boolean).join('\n\n')
  const hint = showsOneLine && first.hint ? `; hint: ${first.hint}` : ''
  return Object.assign(plainError(formatHeadline(first) + hint), { id, loc, frame })
}

/** Astro's build prints an error's message without its frame, where the hint is. */
function isAstro(context: Context & { environment?: { config: { plugins: readonly { name: string }[] } } }): boolean {
  if (!context.environment) return false
  return context.environment.config.plugins.some((plugin) => plugin.name.startsWith('astro:'))
}
