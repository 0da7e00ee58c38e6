import type { ValueMap } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import { typedValue } from '../../read/inline/typed.ts'
import type { FormatOptions } from '../../read/model/options.ts'
import { UPPER_CASE } from '../../read/settings/names.ts'
import { readSource } from '../../resolve/read-source.ts'
import { defaultTexts } from '../markdown/default-cell.ts'
import { escapeProse, quoteOf } from '../markdown/notes.ts'
import { paddedTable } from '../markdown/table.ts'
import { joinBlocks } from '../markdown/writer.ts'
import { inferChoices, inferRequired, inferType, isPlaceholder } from './env-inference.ts'
import { type EnvVariable, readEnvFile } from './env-variables.ts'
import type { Conversion, ForeignSource } from './source.ts'

const VARIABLE_NAME = /^[a-z_]\w*$/i
/** The title of a group of variables that must be set, such as `Required settings`. */
const REQUIRED_TITLE = /^(?:required|mandatory)(?: (?:settings|variables|config\w*))?:?$/i
/** The prefixes with which Next, Vite and SvelteKit give a variable to the browser. */
const PUBLIC_PREFIX = /^(?:NEXT_PUBLIC|VITE|PUBLIC)_\w+$/
const BLANK_LINE = /\n[ \t]*\n/
/** A wider cell does not widen its column. */
const MAX_COLUMN_WIDTH = 40

/** Converts a `.env` file to a settings table. A variable that is commented out becomes an optional setting. */
export function envTable(text: string, givenOptions: FormatOptions): Conversion {
  const { source, variables, header, footer } = readEnvFile(text)

  // Only the edition reads a Public column.
  const hasPublicColumn = variables.some(isPublic)
  const options: FormatOptions = hasPublicColumn
    ? { ...givenOptions, edition: givenOptions.edition ?? 2027 }
    : givenOptions

  // A setting is read from the variable of the same name only if that name is in upper case.
  const hasSettingColumn = variables.some(({ name }) => !UPPER_CASE.test(name))
  const columns = ['Variable', 'Type', 'Default', ...(hasPublicColumn ? ['Public'] : []), 'Description']
  if (hasSettingColumn) columns.unshift('Setting')

  const required = findRequired(source, variables)
  const rows: string[][] = []
  for (const variable of variables) {
    const { name, start, titles, comments } = variable
    for (const title of titles) rows.push(columns.map((_, index) => (index === 0 ? `**${escapeCell(title)}**` : '')))

    const type = typeCellOf(variable, options)
    const defaultCell = defaultCellOf(source, variable, type, required.has(variable), options)
    const isVariable = VARIABLE_NAME.test(name)
    if (!isVariable) source.warn(start, `${name} is not a valid variable name, so it is only a key`)
    const nameCells = [codeSpan(name)]
    if (hasSettingColumn) nameCells.push(isVariable ? codeSpan(name) : '')
    const publicCells = hasPublicColumn ? [isPublic(variable) ? 'yes' : ''] : []
    if (variable.isSecret && PUBLIC_PREFIX.test(name)) {
      source.warn(start, `${name} has a public prefix, but it looks like a secret, so it is not marked as public`)
    }
    rows.push([...nameCells, type, defaultCell, ...publicCells, escapeCell(comments.join(' '))])
  }

  const lines = joinBlocks([
    optionsComment(givenOptions, options),
    quoteOf(header),
    paddedTable(columns, rows, MAX_COLUMN_WIDTH),
    quoteOf(footer),
  ])
  return { markdown: lines.map((line) => `${line}\n`).join(''), warnings: source.warnings }
}

function isPublic({ name, isSecret }: EnvVariable): boolean {
  return PUBLIC_PREFIX.test(name) && !isSecret
}

/** The edition reads a settings table without being told to. */
function optionsComment({ edition, settings, keys }: FormatOptions, needed: FormatOptions): string[] {
  const directives: string[] = []
  if (needed.edition !== edition) directives.push(`edition=${needed.edition}`)
  if (!edition || settings === 'only') directives.push('settings=only')
  if (keys === 'camel') directives.push('keys=preserve')
  return directives.length > 0 ? [`<!-- mdconfig ${directives.join(' ')} -->`] : []
}

/** A variable is required if its comment says so. A title such as `Required` counts until the next blank line. */
function findRequired(source: ForeignSource, variables: EnvVariable[]): Set<EnvVariable> {
  const required = new Set<EnvVariable>()
  let isRequiredGroup = false
  let previousEnd = 0
  for (const variable of variables) {
    const title = variable.titles.at(-1)
    if (title !== undefined) isRequiredGroup = REQUIRED_TITLE.test(title)
    else if (BLANK_LINE.test(source.text.slice(previousEnd, variable.start))) isRequiredGroup = false
    previousEnd = variable.end

    const isRequired = inferRequired(variable.comments.join(' ')) ?? (isRequiredGroup && !variable.isCommentedOut)
    if (isRequired) required.add(variable)
  }
  return required
}

function typeCellOf({ name, value, isSecret, comments }: EnvVariable, options: FormatOptions): string {
  if (isSecret) return 'secret'
  const choices = inferChoices(comments, value)
  const cell = choices?.map((choice) => codeSpan(choice)).join(' \\| ')
  if (cell && findDefaultText(value, cell, options)) return cell
  return inferType(name, value)
}

function defaultCellOf(
  source: ForeignSource,
  variable: EnvVariable,
  type: string,
  isRequired: boolean,
  options: FormatOptions,
): string {
  const { name, value, start, isCommentedOut } = variable
  const warn = (message: string): void => source.warn(start, `${name} ${message}`)
  const withoutValue = isRequired ? 'required' : ''
  if (value === '') return withoutValue
  if (variable.isSecret) {
    warn('looks like a secret, so its value is left out')
    return withoutValue
  }

  const isExample = isPlaceholder(value)
  const text = isExample ? defaultTexts(value)[0] : findDefaultText(value, type, options)
  if (text === undefined) {
    warn('has a value that cannot be written in a table cell, so it gets no default')
    return withoutValue
  }
  if (isExample && !isCommentedOut) warn('looks like a placeholder, so it gets no default')
  source.warnIfVariable([name], value, start)
  if (isExample || isCommentedOut || isRequired) return `${withoutValue} (for example ${text})`.trimStart()
  return text
}

function findDefaultText(value: string, type: string, options: FormatOptions): string | undefined {
  return defaultTexts(value).find((candidate) => readsBackAs(candidate, type, value, options))
}

/** Returns whether a table with this default cell gives the original value, with no diagnostics. */
function readsBackAs(cell: string, type: string, value: string, { edition }: FormatOptions): boolean {
  const markdown = `|Variable|Type|Default|\n|-|-|-|\n|A|${type}|${cell}|`
  const { root, diagnostics } = readSource(markdown, { edition, settings: 'only' }, { isTrial: true })
  if (diagnostics.length > 0) return false
  const result = (root.value as ValueMap).A
  return result === (typeof result === 'string' ? value : typedValue(value, 'json'))
}

function escapeCell(text: string): string {
  return escapeProse(text).replaceAll('|', '\\|')
}
