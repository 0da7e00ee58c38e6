import { readFileSync, statSync } from 'node:fs'
import { extname, resolve } from 'node:path'
import type { Span } from '../../base/source/span.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { variablesIn } from '../../read/model/template.ts'
import { parseOverridePattern } from '../../resolve/layers/override-patterns.ts'
import { readSource, tooLarge } from '../../resolve/read-source.ts'
import type { ResolvedConfig } from '../../resolve/resolved-config.ts'
import type { Env } from '../../runtime/bindings.ts'
import { expandOverridePath, variableNamingFile } from '../../runtime/override-paths.ts'
import { withPlatformCasing } from '../../runtime/platform-casing.ts'
import { readDataFile } from '../../write/convert/data-file.ts'
import { displayPath, toPath } from '../files/paths.ts'
import { OVERRIDE_FORMATS } from './override-formats.ts'

/** Says which overrides to read. A request without it reads none, which is what declarations and edits need. */
export interface OverrideRequest {
  /** Where to read the variables in their paths. A bundler has none. */
  env?: Env | undefined
  /** The program's own overrides, which apply after those that the config names. A path among them must exist. */
  more?: readonly (string | URL | object)[] | undefined
}

/** An override file to read, and where to report that it cannot be read. */
interface OverridePath {
  path: string
  /** What a message calls the file. That is not its path if the path is a variable's value. */
  label: string
  mustExist: boolean
  namedIn: SourceFile
  span: Span
}

/** Reads the overrides that a config and its bases name, the weakest first. Each path is added to `dependencies`. */
export function readOverrides(
  config: ResolvedConfig,
  request: OverrideRequest,
  dependencies: Set<string>,
): SourceFile[] {
  const env = request.env && withPlatformCasing(request.env)
  const { main } = config
  const overrides: (SourceFile | undefined)[] = []

  for (const file of config.files.toReversed()) {
    for (const written of file.directives.overrides?.paths ?? []) {
      const override = resolveOverridePath(written, file, env)
      if (!override) continue
      dependencies.add(override.path)
      overrides.push(readOverride(override, main))
    }
  }
  for (const [index, given] of (request.more ?? []).entries()) {
    if (typeof given === 'string' || given instanceof URL) {
      const path = toPath(given)
      const label = `the override ${displayPath(path)}`
      overrides.push(readOverride({ path, label, mustExist: true, namedIn: main, span: main.root }, main))
    } else {
      overrides.push(readDataFile('', `overrides[${index}]`, () => given))
    }
  }
  return overrides.filter((override) => override !== undefined)
}

/** Lists the override files that a config and its bases name, even if it has errors. It reads none of them. */
export function listOverrides(config: ResolvedConfig, env: Env): string[] {
  const paths: string[] = []
  for (const file of config.files) {
    for (const written of file.directives.overrides?.paths ?? []) {
      // A variable's fallback names an override too, even while the variable is set.
      for (const variables of [withPlatformCasing(env), {}]) {
        const override = resolveOverridePath(written, file, variables)
        if (override) paths.push(override.path)
      }
    }
  }
  return paths
}

/** Expands a path from the `overrides` option. Returns `undefined` if one of its variables has no value. */
function resolveOverridePath(written: string, namedIn: SourceFile, env: Env | undefined): OverridePath | undefined {
  const span = namedIn.directives.overrides ?? namedIn.root
  const { parts, folder } = parseOverridePattern(written, namedIn)
  const variables = variablesIn(parts)
  if (variables.length > 0 && !env) {
    namedIn.reporter.report('bad-override', span, {
      message: `a bundle is made before ${variables[0]?.name} is set, so reading ${written} needs export=function or loadConfig`,
      hint: 'add export=function to the page, so that the program reads it when it starts',
    })
    return undefined
  }
  const path = expandOverridePath(parts, env ?? {})
  if (path === undefined) return undefined

  const variable = variableNamingFile(parts, env ?? {})
  const label = variable ? `the file that ${variable} names` : `the override ${written}`
  return { path: resolve(folder, path), label, mustExist: variable !== undefined, namedIn, span }
}

function readOverride(override: OverridePath, main: SourceFile): SourceFile | undefined {
  const { path } = override
  const name = displayPath(path)
  const format = OVERRIDE_FORMATS.get(extname(path).toLowerCase())
  let bytes: Uint8Array
  try {
    const stats = statSync(path)
    // Docker creates a folder where a mounted file is missing.
    if (!stats.isFile()) return reportUnreadable(override, 'is not a regular file', 'put a file there, or remove it')
    if (!format) {
      const hint = 'end its name in .md, .json, .jsonc, .json5, .yaml, .yml or .toml'
      return reportUnreadable(override, 'has an unsupported file extension', hint)
    }
    if (stats.size > format.maxBytes) return tooLarge(name, true, format.maxBytes)
    bytes = readFileSync(path)
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException
    const isAbsent = code === 'ENOENT' || code === 'ENOTDIR'
    if (!isAbsent)
      return reportUnreadable(override, `cannot be read: ${code}`, 'give this program permission to read it')
    if (!override.mustExist) return undefined
    return reportUnreadable(override, 'does not exist', 'create it, or give its path relative to the working directory')
  }

  // An override is never strict, because an upgrade can bring a new warning and must not stop a server.
  const file = format.readData
    ? readDataFile(bytes, name, format.readData)
    : readSource(bytes, { ...main.format, strict: false, file: name }, { main, isOverride: true, isTrial: true })
  file.format.allow = [...main.format.allow, ...file.format.allow]
  file.path = path
  return file
}

function reportUnreadable({ namedIn, span, label }: OverridePath, cause: string, hint: string): undefined {
  namedIn.reporter.report('bad-override', span, { message: `${label} ${cause}`, hint })
}
