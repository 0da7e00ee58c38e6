import type { Env, TemplateBinding } from './bindings.ts'
import type { LoadError } from './load-error.ts'
import type { TextParser } from './parsers.ts'
import { put } from './properties.ts'

/** By the `type` of a place. A string needs none. */
export type TextParsers = Record<string, TextParser>

/** Puts each use's value into `config`, and gives what could not be. */
export function fillTemplates(
  config: unknown,
  uses: readonly TemplateBinding[],
  env: Env,
  readers: TextParsers,
): LoadError[] {
  return uses.flatMap((use) => {
    const faults: LoadError[] = []
    let name = ''
    const textOf = (parts: TemplateBinding['parts']): string | null => {
      const texts = parts.map((part) => {
        if (typeof part === 'string') return part
        name = part.name
        const given = env[name]
        const text = (typeof given === 'string' && given) || part.fallback
        const hint = `set it, or give it a default as in $\{${name}:-value}`
        if (text === undefined) faults.push({ use, code: 'missing-variable', message: `${name} is not set`, hint })
        return Array.isArray(text) ? textOf(text) : text
      })
      return texts[0] === null ? null : texts.join('')
    }
    const text = textOf(use.parts)
    if (faults.length > 0) return faults
    const reader = readers[use.type]
    const value = text !== null && reader ? reader(text) : text
    put(config, use.path, value)
    return value === undefined
      ? {
          use,
          code: 'bad-variable',
          message: `${name} is no ${use.type.replace(/^flag$/, 'boolean')}`,
          hint: `set it to ${use.takes}`,
        }
      : []
  })
}
