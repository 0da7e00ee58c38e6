import { fromJson } from '../../write/convert/from-json.ts'
import { fromToml } from '../../write/convert/from-toml.ts'
import { fromYaml } from '../../write/convert/from-yaml.ts'
import type { ForeignSource } from '../../write/convert/source.ts'
import { requireLazily } from '../files/require-lazily.ts'

function readJson(source: ForeignSource, isJson5 = false): unknown {
  if (source.text.trim() === '') return {}
  return fromJson(requireLazily('@humanwhocodes/momoa'), source, isJson5)
}

function readYaml(source: ForeignSource): unknown {
  return fromYaml(requireLazily('yaml'), source)
}

/** The readers for overrides that are not Markdown, by extension. All of them read data, so no override runs code. */
export const DATA_READERS = new Map<string, (source: ForeignSource) => unknown>([
  ['.json', readJson],
  ['.jsonc', readJson],
  ['.json5', (source) => readJson(source, true)],
  ['.yaml', readYaml],
  ['.yml', readYaml],
  ['.toml', (source) => fromToml(requireLazily('toml-eslint-parser'), source)],
])
