import { readFileSync, statSync } from 'node:fs'
import { dirname, extname, resolve } from 'node:path'
import { MAX_BYTES } from '../../base/source/decode.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { variablesIn } from '../../read/model/template.ts'
import { partsOfPath } from '../../read/values/templates.ts'
import { readSource, tooLarge } from '../../resolve/read-source.ts'
import type { ResolvedConfig } from '../../resolve/resolved-config.ts'
import type { Env } from '../../runtime/bindings.ts'
import { withPlatformCasing } from '../../runtime/caseless.ts'
import { readDataFile } from '../../write/convert/data-document.ts'
import { fromJson } from '../../write/convert/from-json.ts'
import { fromToml } from '../../write/convert/from-toml.ts'
import { fromYaml } from '../../write/convert/from-yaml.ts'
import type { ForeignSource } from '../../write/convert/source.ts'
import { requireLazily } from '../files/on-demand.ts'
import { displayPath, toPath } from '../files/paths.ts'

/** Which overrides to read. A request without it gets none, as declarations and edits need. */
export interface OverrideRequest {
  /** Where the variables in their paths are read. A bundler has none. */
  env?: Env | undefined
  /** A program's own, after those that the config names: paths, which must exist, and objects. */
  more?: readonly (string | URL | object)[] | undefined
}

const readJson = (source: ForeignSource, isJson5 = false): unknown =>
  source.text.trim() === '' ? {} : fromJson(requireLazily('@humanwhocodes/momoa'), source, isJson5)
const readYaml = (source: ForeignSource): unknown => fromYaml(requireLazily('yaml'), source)

/** A name only ever chooses among these, so no file is run. */
const READERS = new Map<string, (source: ForeignSource) => unknown>([
  ['.json', readJson],
  ['.jsonc', readJson],
  ['.json5', (source) => readJson(source, true)],
  ['.yaml', readYaml],
  ['.yml', readYaml],
  ['.toml', (source) => fromToml(requireLazily('toml-eslint-parser'), source)],
])
const KINDS = 'end its name in .md, .json, .jsonc, .json5, .yaml, .yml or .toml'

/** Reads the overrides that a config and its bases name, the weakest first. Each path is added to `dependencies`. */
export function readOverrides(
  config: ResolvedConfig,
  { env: own, more = [] }: OverrideRequest,
  dependencies: Set<string>,
): SourceFile[] {
  const env = own && withPlatformCasing(own)
  const named = config.files.toReversed().flatMap((document) => {
    const { overrides } = document.directives
    const refuse = (message: string, hint: string): [] => {
      document.reporter.report('bad-override', overrides ?? document.root, { message, hint })
      return []
    }
    return (overrides?.paths ?? []).flatMap((typed) => {
      const parts = partsOfPath(typed)
      const variables = variablesIn(parts)
      if (variables.length > 0 && !env)
        return refuse(
          `a bundle is made before ${variables[0]?.name} is set, so only loadConfig can read ${typed}`,
          'read this config with loadConfig from "mdconfig/node", as the program starts',
        )
      const texts = parts.map((part) => (typeof part === 'string' ? part : env?.[part.name] || part.fallback))
      if (texts.includes(undefined)) return []
      const path = resolve(variables.length > 0 ? '' : dirname(document.path ?? ''), texts.join(''))
      const set = variables.find(({ name }) => env?.[name])
      dependencies.add(path)
      // The path may be a variable's value, which no message shows.
      return readOverride(path, config.main, set !== undefined, (cause, hint) =>
        refuse(`${set ? `the file that ${set.name} names` : `the override ${typed}`} ${cause}`, hint),
      )
    })
  })
  const given = more.flatMap((one, index) => {
    if (typeof one !== 'string' && !(one instanceof URL)) return readDataFile('', `overrides[${index}]`, () => one)
    return readOverride(toPath(one), config.main, true, (cause, hint) => {
      config.main.reporter.report('bad-override', config.main.root, {
        message: `the override ${displayPath(toPath(one))} ${cause}`,
        hint,
      })
      return []
    })
  })
  return [...named, ...given]
}

function readOverride(
  path: string,
  main: SourceFile,
  mustExist: boolean,
  refuse: (cause: string, hint: string) => [],
): SourceFile | [] {
  const file = displayPath(path)
  const extension = extname(path).toLowerCase()
  const read = READERS.get(extension)
  let bytes: Uint8Array
  try {
    const stats = statSync(path)
    // Docker makes a folder where a mounted file is missing.
    if (!stats.isFile()) return refuse('is no ordinary file', 'put a file there, or remove it')
    if (!read && extension !== '.md') return refuse('is in no language that mdconfig reads', KINDS)
    if (stats.size > MAX_BYTES) return tooLarge(file, true)
    bytes = readFileSync(path)
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException
    if (code !== 'ENOENT' && code !== 'ENOTDIR') return refuse(`cannot be read: ${code}`, 'let this program read it')
    return mustExist ? refuse('does not exist', 'create it, or give its path from the working folder') : []
  }
  // An upgrade may bring a new warning, and must not stop a server.
  const document = read
    ? readDataFile(bytes, file, read)
    : readSource(bytes, { ...main.format, strict: false, file }, { main, isOverride: true, isTrial: true })
  document.format.allow = [...main.format.allow, ...document.format.allow]
  document.path = path
  return document
}
