import type { Env, TemplatePart } from './bindings.ts'

/** A path from the `overrides` option. */
export interface OverridePattern {
  parts: TemplatePart[]
  /** The folder that the path starts from. It is empty for the working directory. */
  folder: string
}

/** Expands the variables of a path. Returns `undefined` if one of them has no value. */
export function expandOverridePath(parts: readonly TemplatePart[], env: Env): string | undefined {
  const texts = parts.map((part) => (typeof part === 'string' ? part : env[part.name] || part.fallback))
  return texts.includes(undefined) ? undefined : texts.join('')
}

/** Returns the variable that gives the whole of a path, if it is set. The file at such a path must exist. */
export function variableNamingFile([first, second]: readonly TemplatePart[], env: Env): string | undefined {
  const isLoneVariable = typeof first === 'object' && second === undefined
  return isLoneVariable && env[first.name] ? first.name : undefined
}

/** Whether there is an override to read, or to report. If there is none, the module need not load a parser. */
export function hasOverride(patterns: readonly OverridePattern[], env: Env): boolean {
  const { process } = Object(globalThis)
  if (!process?.getBuiltinModule) return false
  return patterns.some(({ parts, folder }) => {
    const path = expandOverridePath(parts, env)
    if (path === undefined) return false
    if (variableNamingFile(parts, env)) return true
    try {
      process.getBuiltinModule('fs').statSync(process.getBuiltinModule('path').resolve(folder, path))
      return true
    } catch (thrown) {
      return Object(thrown).code !== 'ENOENT'
    }
  })
}
