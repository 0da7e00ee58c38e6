import type { SourceFile } from '../../read/model/source-file.ts'
import { parsePathTemplate } from '../../read/values/templates.ts'
import type { OverridePattern } from '../../runtime/override-paths.ts'
import type { ResolvedConfig } from '../resolved-config.ts'

/**
 * Parses a path from a file's `overrides` option. A plain path starts from that file's folder, and a path with a
 * variable from the working directory.
 */
export function parseOverridePattern(written: string, namedIn: SourceFile): OverridePattern {
  const parts = parsePathTemplate(written)
  const isPlain = parts.every((part) => typeof part === 'string')
  return { parts, folder: isPlain ? (namedIn.path ?? '').replace(/[^\\/]*$/, '') : '' }
}

/** Lists the override paths that a config and its bases name. Without `keepsFolders`, all start from the working directory. */
export function overridePatternsOf(config: ResolvedConfig, keepsFolders: boolean): OverridePattern[] {
  const patterns: OverridePattern[] = []
  for (const file of config.files) {
    for (const written of file.directives.overrides?.paths ?? []) {
      const pattern = parseOverridePattern(written, file)
      patterns.push(keepsFolders ? pattern : { ...pattern, folder: '' })
    }
  }
  return patterns
}
