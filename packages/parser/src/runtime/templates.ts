import type { Env, TemplateBinding, TemplatePart } from './bindings.ts'
import { cleanText, describeDamage, type LoadWarning } from './damaged-values.ts'
import type { LoadError } from './load-error.ts'
import type { TextParser } from './parsers.ts'
import { setAt } from './properties.ts'

/** The parsers, by the `type` of a binding. A template that is a string needs none. */
export type TextParsers = Record<string, TextParser>

/**
 * Expands each `${NAME}` and writes the values into `config`. Returns an error for each value that failed. `rowTexts` has
 * the values of the rows that defaults refer to.
 */
export function fillTemplates(
  config: unknown,
  templates: readonly TemplateBinding[],
  env: Env,
  parsers: TextParsers,
  warnings: LoadWarning[],
  rowTexts?: Env,
): LoadError[] {
  const errors: LoadError[] = []
  for (const site of templates) {
    const errorCount = errors.length
    let lastName = ''

    /** Returns `null` for a single unset variable whose fallback is `null`. */
    const expand = (parts: readonly TemplatePart[]): string | null => {
      const texts = parts.map(expandPart)
      return texts[0] === null ? null : texts.join('')
    }

    const expandPart = (part: TemplatePart): string | null | undefined => {
      if (typeof part === 'string') return part
      const { name, fallback } = part
      lastName = name
      const given = env[name]
      const text = typeof given === 'string' ? cleanText(given, name, site, warnings) : undefined
      if (text) return text
      if (Array.isArray(fallback)) return expand(fallback)
      const replacement = part.row ? rowTexts?.[name] : fallback
      if (replacement === undefined) {
        const message = `${name} is ${text === '' ? 'empty' : 'not set'}`
        const hint = part.hint ?? `set it, or give it a default as in $\{${name}:-value}`
        errors.push({ site, code: 'missing-variable', message, hint })
      }
      return replacement
    }

    const text = expand(site.parts)
    if (errors.length > errorCount) continue

    const parse = parsers[site.type]
    const value = text !== null && parse ? parse(text) : text
    setAt(config, site.path, value)
    if (value === undefined) {
      const hint = `${describeDamage(text as string)}set it to ${site.accepts}`
      // Only a row can have another type, and its name may not fit in a sentence.
      const cause = /^(number|boolean)$/.test(site.type) ? `must be a ${site.type}` : 'is not valid'
      errors.push({ site, code: 'bad-variable', message: `${lastName} ${cause}`, hint })
    }
  }
  return errors
}
