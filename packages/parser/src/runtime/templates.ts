import type { Env, TemplateBinding, TemplatePart } from './bindings.ts'
import type { LoadError } from './load-error.ts'
import type { TextParser } from './parsers.ts'
import { setAt } from './properties.ts'

/** The parsers, by the `type` of a binding. A template that is a string needs none. */
export type TextParsers = Record<string, TextParser>

/** The variables that were met while a template was expanded. */
interface Expansion {
  lastName: string
  missingNames: string[]
}

/** Expands each `${NAME}` and writes the values into `config`. Returns an error for each value that failed. */
export function fillTemplates(
  config: unknown,
  templates: readonly TemplateBinding[],
  env: Env,
  parsers: TextParsers,
): LoadError[] {
  const errors: LoadError[] = []
  for (const site of templates) {
    const expansion: Expansion = { lastName: '', missingNames: [] }
    const text = expandTemplate(site.parts, env, expansion)
    for (const name of expansion.missingNames) {
      const hint = `set it, or give it a default as in $\{${name}:-value}`
      errors.push({ site, code: 'missing-variable', message: `${name} is not set`, hint })
    }
    if (expansion.missingNames.length > 0) continue

    const parse = parsers[site.type]
    const value = text !== null && parse ? parse(text) : text
    setAt(config, site.path, value)
    if (value === undefined) {
      const message = `${expansion.lastName} is no ${site.type.replace(/^flag$/, 'boolean')}`
      errors.push({ site, code: 'bad-variable', message, hint: `set it to ${site.accepts}` })
    }
  }
  return errors
}

/** Returns `null` for a single unset variable whose fallback is `null`. */
function expandTemplate(parts: readonly TemplatePart[], env: Env, expansion: Expansion): string | null {
  const texts = parts.map((part) => {
    if (typeof part === 'string') return part
    expansion.lastName = part.name
    const text = env[part.name]
    if (typeof text === 'string' && text) return text
    if (Array.isArray(part.fallback)) return expandTemplate(part.fallback, env, expansion)
    if (part.fallback === undefined) expansion.missingNames.push(part.name)
    return part.fallback
  })
  return texts[0] === null ? null : texts.join('')
}
