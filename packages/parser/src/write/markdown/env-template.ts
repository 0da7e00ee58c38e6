import type { Path } from '../../base/data/path.ts'
import { printable } from '../../base/diagnostics/printable.ts'
import { lookUp } from '../../read/model/look-up.ts'
import { variablesIn } from '../../read/model/template.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import { describeAllowed } from '../../read/types/declared.ts'
import { partsOfPath } from '../../read/values/templates.ts'
import type { ResolvedConfig } from '../../resolve/resolved-config.ts'
import { findBindings } from '../../resolve/variables/bindings.ts'

interface Entry {
  description: string
  takes: string
  /** In each place that reads the variable, and in each environment. */
  defaults: Set<string | undefined>
  isRequired: boolean
  isSecret: boolean
  isRow?: boolean
}

/** A `.env` file with every variable that a config reads in any of its environments, the default one first. */
export function envTemplate(variants: readonly ResolvedConfig[]): string {
  const entries = new Map<string, Entry>()
  for (const config of variants)
    for (const { node, path, declared, template, setting } of findBindings(config)) {
      const isSecret = declared?.name === 'secret'
      const add = (name: string, text: string | undefined, isRequired: boolean): void => {
        const takes = declared
          ? declared.name === 'string' && !declared.choices && !declared.isList
            ? ''
            : describeAllowed(declared)
          : (template?.accepts ?? '')
        const entry = entries.get(name) ?? {
          description: descriptionOf(config, node, path),
          takes,
          defaults: new Set(),
          isRequired,
          isSecret,
        }
        entry.defaults.add(text)
        entry.isRequired ||= isRequired
        entry.isSecret ||= isSecret
        entry.isRow ||= name === setting?.name
        entries.set(name, entry)
      }
      if (setting?.name) add(setting.name, defaultOf(node), setting.unset === 'required')
      for (const variable of variablesIn(template?.parts)) {
        const { name, fallback } = variable
        const isNeeded = fallback === undefined && !setting?.name && template?.parts.includes(variable) === true
        add(name, typeof fallback === 'string' ? fallback : undefined, isNeeded)
      }
    }
  const documents = variants[0]?.files ?? []
  // A variable beats an override too.
  if (variants[0]?.takesOverrides) for (const entry of entries.values()) if (entry.isRow) entry.defaults.add(undefined)
  for (const { name, fallback } of documents
    .flatMap(({ directives }) => directives.overrides?.paths ?? [])
    .flatMap((path) => variablesIn(partsOfPath(path)))) {
    const description = `Names a file of overrides${typeof fallback === 'string' ? `, by default ${fallback}` : ''}.`
    entries.set(name, { description, takes: '', defaults: new Set(['']), isRequired: false, isSecret: false })
  }
  return Array.from(entries, ([name, entry]) => `${linesOf(name, entry).join('\n')}\n`).join('\n')
}

function defaultOf({ value, isAbsent, template, setting, overridden: under }: ValueNode): string | undefined {
  if (isAbsent || template || value === null) return undefined
  return (under ? undefined : setting?.default) ?? (typeof value === 'string' ? value : JSON.stringify(value))
}

function descriptionOf(config: ResolvedConfig, { setting }: ValueNode, path: Path): string {
  const key = setting ? undefined : lookUp(config.mergedRoot, path)?.key
  const { text } = (key?.file ?? config.main).reporter.lines
  return (
    setting?.description ??
    key?.notes.map(({ start, end }) => text.slice(start, end).replace(/^\s*>/gm, '')).join('\n') ??
    ''
  )
}

/** A variable beats every layer, so a default that they change is only named. */
function linesOf(name: string, { description, takes, defaults, isRequired, isSecret }: Entry): string[] {
  const [first = ''] = isSecret ? [] : defaults
  const text = quoted(first)
  const isFixed = defaults.size === 1 && text !== undefined
  const facts = [
    isRequired && 'Required.',
    isSecret ? `A secret, or name a file that holds it in ${name}_FILE.` : takes && `Takes ${takes}.`,
    first && !isFixed && `By default ${JSON.stringify(first)}${defaults.size > 1 ? ', unless a file changes it' : ''}.`,
  ]
  const comments = [...description.split('\n'), facts.filter(Boolean).join(' ')].flatMap((line) => line.trim() || [])
  return [...comments.map((line) => `# ${printable(line)}`), `${name}=${isFixed ? text : ''}`]
}

/** As dotenv and Node read it back, if there is such a way. */
function quoted(text: string): string | undefined {
  if (/^[\w.,:/@+=[\]-]*$/.test(text)) return text
  const mark = ["'", '`'].find((one) => !text.includes(one))
  return mark && printable(text) === text ? mark + text + mark : undefined
}
