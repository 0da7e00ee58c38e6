import { formatPath, valueAt } from '../../base/data/path.ts'
import { decode } from '../../base/source/decode.ts'
import { type StringifyOptions, stringifyWithNotes } from '../markdown/stringify.ts'
import { notesOf } from './comment-owners.ts'
import { envTable } from './env-table.ts'
import { fromEnv } from './from-env.ts'
import { fromJson } from './from-json.ts'
import { fromToml } from './from-toml.ts'
import { fromYaml } from './from-yaml.ts'
import { ForeignSource } from './source.ts'

const VARIABLE = /\$\{[a-z_]\w*(?::-.*)?\}/i

const readJson = async (source: ForeignSource, isJson5 = false): Promise<unknown> =>
  fromJson(await import('@humanwhocodes/momoa'), source, isJson5)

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
  /** Called for each way in which the result differs from the source, and for what looks like a secret. Nothing is printed. */
  onWarning?: ((message: string) => void) | undefined
}

/** Rewrites JSON, YAML, TOML or `.env` text as Markdown, with its comments. With `settings`, `.env` becomes a settings table. */
export async function convert(text: string, language: Language, options: ConvertOptions = {}): Promise<string> {
  if (!Object.hasOwn(READERS, language))
    throw new TypeError(`there is no language "${language}"; use ${LANGUAGES.join(', ')}`)
  const { markdown, warnings } =
    language === 'env' && options.settings
      ? envTable(decode(text).text, options)
      : await rewritten(new ForeignSource(decode(text).text, options.values), language, options)
  for (const warning of warnings) options.onWarning?.(warning)
  return markdown
}

async function rewritten(source: ForeignSource, language: Language, options: StringifyOptions) {
  const value = await READERS[language](source)
  for (const { path, start } of source.locations) {
    const one = valueAt(value, path)
    if (typeof one === 'string' && VARIABLE.test(one))
      source.warn(
        start,
        `${formatPath(path)} holds a variable, which stays text; the option "variables" would read it, with the type of its default once its backticks are removed`,
      )
  }
  return { markdown: stringifyWithNotes(value, options, notesOf(source)), warnings: source.warnings }
}
