import { fromJson } from '../../write/convert/from-json.ts'
import { fromToml } from '../../write/convert/from-toml.ts'
import { fromYaml } from '../../write/convert/from-yaml.ts'
import type { ForeignSource } from '../../write/convert/source.ts'
import { loadJsonParser, loadTomlParser, loadYamlParser } from '../files/bundled-packages.ts'

/** The white space and the comments at the start of a JSON text. */
const LEADING_COMMENTS = /\s+|\/\/[^\n]*|\/\*.*?\*\//gsy
const KIB = 1024

interface OverrideFormat {
  /** The size of the largest file. The most demanding text of this size can be read in a heap of 512 MB. */
  maxBytes: number
  /** Reads data, so that no override runs code. Markdown has no such reader. */
  readData?: (source: ForeignSource) => unknown
}

function readJson(source: ForeignSource, isJson5 = false): unknown {
  if (source.text.replace(LEADING_COMMENTS, '') === '') return {}
  return fromJson(loadJsonParser(), source, isJson5)
}

function readYaml(source: ForeignSource): unknown {
  const yaml = loadYamlParser()
  // The library keeps an `Error` for each bad character, and their stack traces would exhaust the heap.
  const { stackTraceLimit } = Error
  Reflect.set(Error, 'stackTraceLimit', 0)
  try {
    return fromYaml(yaml, source)
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit)
  }
}

function readToml(source: ForeignSource): unknown {
  return fromToml(loadTomlParser(), source)
}

const MAX_MARKDOWN_BYTES = 1024 * KIB
const MAX_JSON_BYTES = 768 * KIB
const MAX_YAML_BYTES = 512 * KIB
const MAX_TOML_BYTES = 512 * KIB

/** The formats of overrides, by extension. */
export const OVERRIDE_FORMATS = new Map<string, OverrideFormat>([
  ['.md', { maxBytes: MAX_MARKDOWN_BYTES }],
  ['.json', { maxBytes: MAX_JSON_BYTES, readData: readJson }],
  ['.jsonc', { maxBytes: MAX_JSON_BYTES, readData: readJson }],
  ['.json5', { maxBytes: MAX_JSON_BYTES, readData: (source) => readJson(source, true) }],
  ['.yaml', { maxBytes: MAX_YAML_BYTES, readData: readYaml }],
  ['.yml', { maxBytes: MAX_YAML_BYTES, readData: readYaml }],
  ['.toml', { maxBytes: MAX_TOML_BYTES, readData: readToml }],
])
