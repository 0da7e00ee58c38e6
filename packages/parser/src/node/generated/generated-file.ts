import { dirname, resolve } from 'node:path'
import { BUILT_HEADER, HEADER, INLINE_MAP } from '../../codegen/output.ts'
import { readIfPresent } from '../files/read-file.ts'

const SCHEMA_IMPORT = /^type Schema = typeof import\((".*")\)/m

export function isGeneratedDeclaration(text: string | undefined): text is string {
  return text?.startsWith(HEADER) ?? false
}

export function isBuiltModule(text: string | undefined): boolean {
  return text?.startsWith(BUILT_HEADER) ?? false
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
