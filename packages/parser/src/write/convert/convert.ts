import { valueAt } from '../../base/data/path.ts'
import { decode } from '../../base/source/decode.ts'
import { type StringifyOptions, stringifyWithNotes } from '../markdown/stringify.ts'
import { notesOf } from './comment-owners.ts'
import { envTable } from './env-table.ts'
import { fromEnv } from './from-env.ts'
import { fromJson } from './from-json.ts'
import { fromToml } from './from-toml.ts'
import { fromYaml } from './from-yaml.ts'
import { type Conversion, ForeignSource } from './source.ts'

async function readJson(source: ForeignSource, isJson5 = false): Promise<unknown> {
  return fromJson(await import('@humanwhocodes/momoa'), source, isJson5)
}

/** Each language's parser is loaded on demand. */
const READERS = {
  json: readJson,
  jsonc: readJson,
  json5: (source: ForeignSource): Promise<unknown> => readJson(source, true),
  yaml: async (source: ForeignSource): Promise<unknown> => fromYaml(await import('yaml'), source),
  toml: async (source: ForeignSource): Promise<unknown> => fromToml(await import('toml-eslint-parser'), source),
  env: (source: ForeignSource): unknown => fromEnv(source),
}

export type Language = keyof typeof READERS
export const LANGUAGES = Object.keys(READERS) as Language[]

export interface ConvertOptions extends StringifyOptions {
  /** Receives each difference between the result and the source, and each likely secret. Nothing is printed. */
  onWarning?: ((message: string) => void) | undefined
}

/**
 * Rewrites JSON, YAML, TOML or `.env` text as Markdown, and keeps its comments.
 * With the `settings` option, a `.env` file becomes a settings table.
 *
 * @example
 * const markdown = await convert('port: 8080 # The port to listen on.', 'yaml', { onWarning: console.warn })
 */
export async function convert(text: string, language: Language, options: ConvertOptions = {}): Promise<string> {
  if (!Object.hasOwn(READERS, language)) {
    throw new TypeError(`there is no language "${language}"; use ${LANGUAGES.join(', ')}`)
  }
  const { markdown, warnings } = await toMarkdown(decode(text).text, language, options)
  for (const warning of warnings) {
    options.onWarning?.(warning)
  }
  return markdown
}

async function toMarkdown(text: string, language: Language, options: StringifyOptions): Promise<Conversion> {
  if (language === 'env' && options.settings) return envTable(text, options)
  const source = new ForeignSource(text, options.values)
  const data = await READERS[language](source)
  for (const { path, start } of source.locations) source.warnIfVariable(path, valueAt(data, path), start)
  return { markdown: stringifyWithNotes(data, options, notesOf(source)), warnings: source.warnings }
}
