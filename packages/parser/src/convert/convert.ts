import { shorten } from '../diagnostics/printable.ts'
import { type StringifyOptions, stringifyWithComments } from '../write/stringify.ts'
import type { Comments } from '../write/writer.ts'
import { fromJson } from './from-json.ts'

export const LANGUAGES = ['json', 'yaml', 'toml'] as const
export type Language = (typeof LANGUAGES)[number]

export interface ConvertOptions extends StringifyOptions {
  /** Called for each way in which the result differs from the source. Nothing is printed. */
  onWarning?: ((message: string) => void) | undefined
}

/** Rewrites JSON, YAML or TOML as Markdown. The YAML and TOML parsers are loaded on demand. */
export async function convert(text: string, language: Language, options: ConvertOptions = {}): Promise<string> {
  const kept = new Set<string>()
  const { value, comments } = await read(text, language, kept)
  const markdown = stringifyWithComments(value, options, comments)
  if (kept.size > 0)
    options.onWarning?.(`to keep their text, these become strings: ${shorten([...kept].join(', '), 200)}`)
  if (language === 'toml' && /^\s*#|\s# /m.test(text)) options.onWarning?.('TOML comments are not carried over')
  return markdown
}

/** Each reader adds to `kept` the numbers and dates that it keeps as text. */
async function read(
  text: string,
  language: Language,
  kept: Set<string>,
): Promise<{ value: unknown; comments?: Comments }> {
  if (language === 'json') return { value: fromJson(text, kept) }
  if (language === 'toml') return { value: (await import('./from-toml.ts')).fromToml(text, kept) }
  return (await import('./from-yaml.ts')).fromYaml(text, kept)
}
