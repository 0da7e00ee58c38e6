import type { ValueMap } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import { typedValue } from '../../read/inline/typed.ts'
import type { FormatOptions } from '../../read/model/options.ts'
import { UPPER_CASE } from '../../read/settings/names.ts'
import { readSource } from '../../resolve/read-source.ts'
import { defaultTexts } from '../markdown/default-cell.ts'
import { escapeProse, leadOf, type Notes, quoteOf } from '../markdown/notes.ts'
import { paddedTable } from '../markdown/table.ts'
import { joinBlocks } from '../markdown/writer.ts'
import { notesOf } from './comment-owners.ts'
import { fromEnv } from './from-env.ts'
import { looksSecret } from './secrets.ts'
import { type Conversion, ForeignSource } from './source.ts'

/** The `# ` before a commented-out variable such as `# SMTP_PORT=25`. The group is the name. */
const COMMENTED_OUT_VARIABLE = /^# ?(?=([A-Z][A-Z\d_]*)=(?:[^\s#]*|"[^"\n]*"|'[^'\n]*')[ \t]*(?:#|$))/gm
const VARIABLE_NAME = /^[a-z_]\w*$/i
const DIRECTIVE = '<!-- mdconfig settings=only -->'

/** Converts a `.env` file to a settings table. A variable that is commented out becomes an optional setting. */
export function envTable(text: string, options: FormatOptions): Conversion {
  const uncommented = uncommentVariables(text)
  const source = new ForeignSource(uncommented.text, undefined)
  const variables = Object.entries(fromEnv(source, { warnsOfSecrets: false }))
  const notes = notesOf(source)
  const offsets = new Map(source.locations.map(({ path, start }) => [path[0], start]))

  // A setting is read from the variable of the same name only if that name is in upper case.
  const hasSettingColumn = variables.some(([name]) => !UPPER_CASE.test(name))
  const header = ['Variable', 'Type', 'Default', 'Description']
  if (hasSettingColumn) header.unshift('Setting')

  const rows: string[][] = []
  for (const [name, value] of variables) {
    const warn = (message: string): void => source.warn(offsets.get(name) ?? 0, `${name} ${message}`)
    const type = inferType(name, String(value))
    let defaultCell = defaultCellOf(String(value), type, warn)
    if (defaultCell && uncommented.names.has(name)) defaultCell = `(for example ${defaultCell})`

    const isVariable = VARIABLE_NAME.test(name)
    if (!isVariable) warn('is no name for a variable, so it is only a key')
    const nameCells = [codeSpan(name)]
    if (hasSettingColumn) nameCells.push(isVariable ? codeSpan(name) : '')

    const comments: Partial<Notes> = notes.children.get(name) ?? {}
    rows.push(...labelRows(comments, header), [...nameCells, type, defaultCell, descriptionOf(comments)])
  }

  const directive = options.keys === 'camel' ? DIRECTIVE.replace('only', 'only keys=preserve') : DIRECTIVE
  const lines = joinBlocks([[directive], quoteOf(notes.above), paddedTable(header, rows), quoteOf(notes.below)])
  return { markdown: lines.map((line) => `${line}\n`).join(''), warnings: source.warnings }
}

/** Uncomments each variable that is not set otherwise. Spaces replace the marker, so that offsets stay the same. */
function uncommentVariables(original: string): { text: string; names: Set<string> } {
  const active = fromEnv(new ForeignSource(original, undefined))
  const names = new Set<string>()
  const text = original.replace(COMMENTED_OUT_VARIABLE, (marker, name: string) => {
    if (Object.hasOwn(active, name) || names.has(name)) return marker
    names.add(name)
    return ' '.repeat(marker.length)
  })
  return { text, names }
}

function inferType(name: string, value: string): string {
  if (looksSecret(name, value)) return 'secret'
  const type = typeof typedValue(value)
  if (type === 'number' || type === 'boolean') return type
  return 'string'
}

function defaultCellOf(value: string, type: string, warn: (message: string) => void): string {
  if (value === '') return ''
  if (type === 'secret') {
    warn('looks like a secret, so its value is left out')
    return ''
  }
  const cell = defaultTexts(value).find((candidate) => readsBackAs(candidate, type, value))
  if (cell !== undefined) return cell
  warn('has a value that no cell can hold, so it gets no default')
  return ''
}

/** Returns whether a table with this default cell gives the original value, with no diagnostics. */
function readsBackAs(cell: string, type: string, value: string): boolean {
  const markdown = `${DIRECTIVE}\n\n|Variable|Type|Default|\n|-|-|-|\n|A|${type}|${cell}|`
  const { root, diagnostics } = readSource(markdown, {}, { isTrial: true })
  if (diagnostics.length > 0) return false
  const expected = type === 'string' ? value : typedValue(value)
  return (root.value as ValueMap).A === expected
}

/** The title of a group of variables becomes a row that has only a label. */
function labelRows({ lead = [] }: Partial<Notes>, header: string[]): string[][] {
  const titles = leadOf(lead.filter((part) => typeof part === 'string'))
  return titles.map((cells) => header.map((_, column) => cells[column] ?? ''))
}

function descriptionOf({ lead = [], above = [], beside = '', below = [] }: Partial<Notes>): string {
  const lines = [...lead.filter(Array.isArray), above, beside, below].flat().filter(Boolean)
  return escapeProse(lines.map((line) => line.trim()).join(' ')).replaceAll('|', '\\|')
}
