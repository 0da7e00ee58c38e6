import { dirname, relative, resolve } from 'node:path'
import { literal } from '../../codegen/names.ts'
import { BUILT_HEADER, HEADER, INLINE_MAP } from '../../codegen/output.ts'
import { toSlashes } from '../files/paths.ts'
import { readIfPresent } from '../files/read-file.ts'

const SCHEMA_IMPORT = /^type Schema = typeof import\((".*")\)/m
const SOURCE_COMMENT = /^\/\/ Source: (".*")\r?\n/

export function isGeneratedDeclaration(text: string | undefined): text is string {
  return text?.startsWith(HEADER) ?? false
}

export function isBuiltModule(text: string | undefined): boolean {
  return text?.startsWith(BUILT_HEADER) ?? false
}

/** Returns the first lines of a built module. One that is not beside its config names it, so that we can find it again. */
export function builtHeader(modulePath: string, configPath: string): string {
  if (dirname(modulePath) === dirname(configPath)) return BUILT_HEADER
  return `${BUILT_HEADER}// Source: ${literal(toSlashes(relative(dirname(modulePath), configPath)))}\n`
}

/** The config that the module at `path` was built from, if we built it. */
export function readBuiltSource(path: string): string | undefined {
  const text = readIfPresent(path)
  if (!text?.startsWith(BUILT_HEADER)) return undefined
  const source = SOURCE_COMMENT.exec(text.slice(BUILT_HEADER.length))?.[1]
  return source ? resolve(dirname(path), JSON.parse(source)) : path.replace(/\.[jt]s$/, '')
}

/** The config that our declaration at `path` was generated from. Its map names it. */
export function readSourcePath(path: string): string | undefined {
  const text = readIfPresent(path)
  if (!isGeneratedDeclaration(text)) return undefined
  try {
    const map = JSON.parse(atob(text.slice(text.lastIndexOf(INLINE_MAP) + INLINE_MAP.length)))
    return resolve(dirname(path), map.sources[0])
  } catch {
    return path.replace(/\.d\.md\.ts$|\.md\.d\.ts$/, '.md')
  }
}

/** The path by which a declaration imports its schema, if it has one. */
export function schemaImportOf(declaration: string): string | undefined {
  const specifier = SCHEMA_IMPORT.exec(declaration)?.[1]
  return specifier && JSON.parse(specifier)
}
