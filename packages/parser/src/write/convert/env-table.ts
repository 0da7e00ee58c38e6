import type { ValueMap } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import { typedValue } from '../../read/inline/typed.ts'
import type { FormatOptions } from '../../read/model/options.ts'
import { UPPER_CASE } from '../../read/settings/names.ts'
import { readSource } from '../../resolve/read-source.ts'
import { defaultTexts } from '../markdown/default-cell.ts'
import { escapeProse, leadOf, quoteOf } from '../markdown/notes.ts'
import { paddedTable } from '../markdown/table.ts'
import { apart } from '../markdown/writer.ts'
import { notesOf } from './comment-owners.ts'
import { fromEnv } from './from-env.ts'
import { looksSecret } from './secrets.ts'
import { ForeignSource } from './source.ts'

/**     # SMTP_PORT=25 */
const SWITCHED_OFF = /^# ?(?=([A-Z][A-Z\d_]*)=(?:[^\s#]*|"[^"\n]*"|'[^'\n]*')[ \t]*(?:#|$))/gm
const VARIABLE_NAME = /^[a-z_]\w*$/i
const HEAD = '<!-- mdconfig settings=only -->'

/** A `.env` file as a settings table. A variable that is commented out becomes an optional one. */
export function envTable(text: string, options: FormatOptions): { markdown: string; warnings: string[] } {
  const given = fromEnv(new ForeignSource(text, undefined))
  const off = new Set<string>()
  const switchOn = (mark: string, name: string): string =>
    Object.hasOwn(given, name) || off.has(name) ? mark : off.add(name) && ' '.repeat(mark.length)
  const source = new ForeignSource(text.replace(SWITCHED_OFF, switchOn), undefined)
  const values = Object.entries(fromEnv(source, { warnsOfSecrets: false }))
  const notes = notesOf(source)
  const starts = new Map(source.locations.map(({ path, start }) => [path[0], start]))
  // Only an upper-case name is a variable by itself.
  const needsColumn = values.some(([name]) => !UPPER_CASE.test(name))

  const header = [...(needsColumn ? ['Setting'] : []), 'Variable', 'Type', 'Default', 'Description']
  const rows = values.flatMap(([name, given]) => {
    const value = String(given)
    const warn = (message: string): void => source.warn(starts.get(name) ?? 0, `${name} ${message}`)
    const isSecret = looksSecret(name, value)
    const typed = typedValue(value)
    const type = isSecret ? 'secret' : typeof typed === 'number' || typeof typed === 'boolean' ? typeof typed : 'string'
    const cell = isSecret || value === '' ? '' : cellOf(value, type)
    if (isSecret && value !== '') warn('looks like a secret, so its value is left out')
    if (cell === undefined) warn('has a value that no cell can hold, so it gets no default')
    if (!VARIABLE_NAME.test(name)) warn('is no name for a variable, so it is only a key')
    const variable = needsColumn ? [VARIABLE_NAME.test(name) ? codeSpan(name) : ''] : []
    const { lead = [], above = [], beside = [], below = [] } = notes.inner.get(name) ?? {}
    // A group's title becomes a label.
    const titles = leadOf(lead.filter((part) => typeof part === 'string'))
    const labels = titles.map((cells) => header.map((_, at) => cells[at] ?? ''))
    const description = escapeProse(
      [...lead.filter(Array.isArray), above, beside, below]
        .flat()
        .filter(Boolean)
        .map((line) => line.trim())
        .join(' '),
    )
    const example = cell && off.has(name) ? `(for example ${cell})` : cell
    return [...labels, [codeSpan(name), ...variable, type, example ?? '', description.replaceAll('|', '\\|')]]
  })
  const head = options.keys === 'camel' ? HEAD.replace('only', 'only keys=preserve') : HEAD
  const lines = apart([[head], quoteOf(notes.above), paddedTable(header, rows), quoteOf(notes.below)])
  return { markdown: lines.map((line) => `${line}\n`).join(''), warnings: source.warnings }
}

function cellOf(value: string, type: string): string | undefined {
  return defaultTexts(value).find((cell) => {
    const { root, diagnostics } = readSource(
      `${HEAD}\n\n|Variable|Type|Default|\n|-|-|-|\n|A|${type}|${cell}|`,
      {},
      { isTrial: true },
    )
    return diagnostics.length === 0 && (root.value as ValueMap).A === (type === 'string' ? value : typedValue(value))
  })
}
