import type { Path } from '../../base/data/path.ts'
import { printable } from '../../base/diagnostics/printable.ts'
import { isSecretType } from '../../read/model/declared-type.ts'
import { lookUp } from '../../read/model/look-up.ts'
import { maskSecrets } from '../../read/model/secret-paths.ts'
import { variablesIn } from '../../read/model/template.ts'
import { type SourceRef, templateOf, type ValueNode } from '../../read/model/value-node.ts'
import { describeAllowed, nameOfDeclared } from '../../read/types/declared.ts'
import { parsePathTemplate } from '../../read/values/templates.ts'
import type { ResolvedConfig } from '../../resolve/resolved-config.ts'
import { findBindings } from '../../resolve/variables/bindings.ts'
import type { ConditionBinding } from '../../runtime/bindings.ts'
import { findExample, findSections, type Section } from './env-context.ts'

interface Entry {
  description: string
  /** The heading or label that the variable is under. */
  section: string
  example: string
  /** Describes the allowed values. It is empty if any text is allowed. */
  takes: string
  /** The defaults of every place that reads the variable, in every environment. */
  defaults: Set<string | undefined>
  isRequired: boolean
  condition?: ConditionBinding | undefined
  oldNames?: string[] | undefined
  isSecret: boolean
  isPublic?: true
  /** Whether `NAME_FILE` can name a file that holds the value. */
  readsFile?: true
  /** Whether a row of a settings table names the variable. */
  isRow: boolean
}

type Binding = ReturnType<typeof findBindings>[number]

/** One place that reads a variable. */
interface Usage {
  name: string
  defaultText: string | undefined
  isRequired: boolean
}

/** Matches a value that needs no quotes in a `.env` file, such as `https://example.com:80`. */
const UNQUOTED_VALUE = /^[\w.,:/@+=[\]-]*$/
const QUOTE_MARKERS = /^\s*>/gm

/** Writes a `.env` file with every variable that a config reads in any environment. The default environment is first. */
export function envTemplate(variants: readonly ResolvedConfig[]): string {
  const entries = new Map<string, Entry>()
  for (const config of variants) {
    const sections = new Map<SourceRef, Section[]>(config.files.map((file) => [file, findSections(file)]))
    for (const binding of findBindings(config))
      addBinding(entries, config, binding, sectionOf(config, binding, sections))
  }
  if (variants[0]) addOverrides(entries, variants[0])

  const paragraphs: string[] = []
  let section = ''
  for (const [name, entry] of entries) {
    if (entry.section && entry.section !== section) paragraphs.push(`# --- ${printable(entry.section)} ---\n`)
    section = entry.section
    paragraphs.push(`${linesOf(name, entry).join('\n')}\n`)
  }
  return paragraphs.join('\n')
}

function sectionOf(config: ResolvedConfig, { node }: Binding, sections: Map<SourceRef, Section[]>): string {
  const file = (node.setting ?? node).file ?? config.main
  const { start } = node.setting?.rows[0] ?? node
  return sections.get(file)?.findLast((section) => section.start <= start)?.title ?? ''
}

/** The example of a secret, or of an object with a secret in it, is left out since it may be a real one. */
function exampleOf(config: ResolvedConfig, { node, path }: Binding): string {
  if (!node.setting || config.main.secretPaths?.at(path)) return ''
  const { text } = (node.setting.file ?? config.main).reporter.lines
  return findExample(text, node.setting.rows[0])
}

function addBinding(entries: Map<string, Entry>, config: ResolvedConfig, binding: Binding, section: string): void {
  for (const { name, defaultText, isRequired } of usagesOf(binding)) {
    const entry =
      entries.get(name) ?? createEntry(descriptionOf(config, binding.node, binding.path), allowedValues(binding))
    entry.section ||= section
    if (name === binding.setting?.name) entry.example ||= exampleOf(config, binding)
    entry.defaults.add(containsSecret(config, binding) ? undefined : defaultText)
    if (isRequired) entry.isRequired = true
    if (isSecretType(binding.declared)) entry.isSecret = true
    if (name === binding.setting?.name) entry.isRow = true
    if (name === binding.setting?.name && binding.setting.readsFile) entry.readsFile = true
    if (name === binding.setting?.name) {
      if (!entry.condition?.dropsDefault) entry.condition = binding.setting.condition
      if (binding.node.setting?.isPublic) entry.isPublic = true
      entry.oldNames = binding.setting.oldNames
    }
    entries.set(name, entry)
  }
}

/** The default of an `object` row includes the values of the rows under it, which can be secrets. */
function containsSecret(config: ResolvedConfig, { node, path }: Binding): boolean {
  const masked = maskSecrets(node.value, config.main.secretPaths?.at(path))
  return JSON.stringify(masked) !== JSON.stringify(node.value)
}

function addOverrides(entries: Map<string, Entry>, config: ResolvedConfig): void {
  // A variable takes precedence over an override, so the template must not fill in a row's default.
  if (config.takesOverrides) {
    for (const entry of entries.values()) {
      if (entry.isRow) entry.defaults.add(undefined)
    }
  }
  const paths = config.files.flatMap((file) => file.directives.overrides?.paths ?? [])
  for (const { name, fallback } of paths.flatMap((path) => variablesIn(parsePathTemplate(path)))) {
    const defaultNote = typeof fallback === 'string' ? `, by default ${fallback}` : ''
    const entry = createEntry(`Names a file of overrides${defaultNote}.`, '')
    entry.defaults.add('')
    entries.set(name, entry)
  }
}

function createEntry(description: string, takes: string): Entry {
  return {
    description,
    section: '',
    example: '',
    takes,
    defaults: new Set(),
    isRequired: false,
    isSecret: false,
    isRow: false,
  }
}

function usagesOf({ node, template, setting }: Binding): Usage[] {
  const usages: Usage[] = []
  if (setting?.name) {
    usages.push({ name: setting.name, defaultText: defaultOf(node), isRequired: setting.unset === 'required' })
  }
  for (const variable of variablesIn(template?.parts)) {
    const { name, fallback } = variable
    const isTopLevel = template?.parts.includes(variable) === true
    const isRequired = isTopLevel && fallback === undefined && !setting?.name
    usages.push({ name, defaultText: typeof fallback === 'string' ? fallback : undefined, isRequired })
  }
  return usages
}

function allowedValues({ declared, template }: Binding): string {
  if (!declared) return template?.accepts ?? ''
  // Any text will do for these, and a list of secrets needs no more than the note that it is secret.
  if (['string', 'secret', 'secret[]'].includes(nameOfDeclared(declared))) return ''
  return describeAllowed(declared)
}

function defaultOf(node: ValueNode): string | undefined {
  const { value, setting } = node
  if (value === null || templateOf(node)) return undefined
  if (!node.overridden && setting?.default !== undefined) return setting.default
  return typeof value === 'string' ? value : JSON.stringify(value)
}

function descriptionOf(config: ResolvedConfig, node: ValueNode, path: Path): string {
  if (node.setting) {
    // In a table with no Description column, the Example column can serve as the description.
    const { description, file = config.main, rows } = node.setting
    return description === findExample(file.reporter.lines.text, rows[0]) ? '' : description
  }
  const key = lookUp(config.mergedRoot, path)?.key
  if (!key) return ''
  const { text } = (key.file ?? config.main).reporter.lines
  return key.notes.map((note) => text.slice(note.start, note.end).replace(QUOTE_MARKERS, '')).join('\n')
}

/** A variable takes precedence over every layer, so a default that a layer changes appears only in the comment. */
function linesOf(name: string, entry: Entry): string[] {
  const { defaults } = entry
  const [firstDefault = ''] = entry.isSecret ? [] : defaults
  // A copy of the template must not carry a default into an environment in which it does not apply.
  const value = defaults.size === 1 && !entry.condition?.dropsDefault ? quoteForEnvFile(firstDefault) : undefined

  const facts: string[] = []
  if (entry.isRequired) facts.push('Required.')
  else if (entry.condition) facts.push(`Required ${entry.condition.text}.`)
  if (entry.oldNames) facts.push(`Formerly ${entry.oldNames.join(' or ')}.`)
  if (entry.readsFile) facts.push(`A secret, or name a file that holds it in ${name}_FILE.`)
  else if (entry.isSecret) facts.push('A secret.')
  if (entry.isPublic) facts.push('Public, so a browser may see it.')
  if (entry.takes) facts.push(`Takes ${entry.takes}.`)
  if (firstDefault !== '' && value === undefined) {
    const exception = defaults.size > 1 ? ', unless a file changes it' : ''
    facts.push(`By default ${JSON.stringify(firstDefault)}${exception}.`)
  }
  if (entry.example && !entry.isSecret) facts.push(`For example: ${entry.example}`)
  const comments = [...entry.description.split('\n'), facts.join(' ')].map((line) => line.trim()).filter(Boolean)
  return [...comments.map((line) => `# ${printable(line)}`), `${name}=${value ?? ''}`]
}

/** Quotes a text so that dotenv and Node read it back unchanged. Returns `undefined` if that is not possible. */
function quoteForEnvFile(text: string): string | undefined {
  if (UNQUOTED_VALUE.test(text)) return text
  const quote = ["'", '`'].find((character) => !text.includes(character))
  if (!quote || printable(text) !== text) return undefined
  return quote + text + quote
}
