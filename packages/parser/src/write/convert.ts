import { fromJson } from './from-json.ts'
import { type StringifyOptions, stringify, stringifyWithComments } from './stringify.ts'

export const LANGUAGES = ['json', 'yaml', 'toml'] as const
export type Language = (typeof LANGUAGES)[number]

/** Rewrites JSON, YAML or TOML as Markdown. The YAML and TOML parsers are loaded on demand. */
export async function convert(text: string, language: Language, options: StringifyOptions = {}): Promise<string> {
  if (language === 'json') return stringify(fromJson(text), options)
  if (language === 'toml') return stringify((await import('./from-toml.ts')).fromToml(text), options)
  const { fromYaml } = await import('./from-yaml.ts')
  const { value, comments } = fromYaml(text)
  return stringifyWithComments(value, options, comments)
}
