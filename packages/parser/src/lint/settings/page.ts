import type { Finding } from '../../base/diagnostics/finding.ts'
import { Reporter } from '../../base/diagnostics/reporter.ts'
import type { Span } from '../../base/source/span.ts'
import { Tokenizer } from '../../markdown/events/tokenizer.ts'
import type { ReadContext } from '../../read/model/context.ts'
import { isSecretType } from '../../read/model/declared-type.ts'
import type { Setting } from '../../read/model/setting.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { childrenOf, type ValueNode } from '../../read/model/value-node.ts'
import { normalizedText } from '../../read/settings/cell.ts'
import type { SettingsTable } from '../../read/settings/recognize.ts'
import { cellAt, filledCellAt, type RowCells } from '../../read/settings/row-cells.ts'
import type { ParsedRow } from '../../read/settings/rows.ts'
import { isSecretName, mayBeSecretName } from '../../read/settings/secret-names.ts'
import type { SettingsTables } from '../../read/settings/tables.ts'
import { describesSecret } from './described-secrets.ts'

const MAX_LISTED_NAMES = 3

/** A row that was read, with what became of it. */
export interface CheckedRow {
  /** Its variable, or else its key. */
  name: string
  cells: RowCells
  parsed: ParsedRow
  node: ValueNode
  setting: Setting
}

export interface CheckedTable {
  table: SettingsTable
  rows: CheckedRow[]
}

/** What the checks of settings tables can see of a file. */
export interface SettingsPage {
  file: SourceFile
  text: string
  reporter: Reporter
  /** Whether the file is a layer or has a base, so that another file can declare its settings. */
  isPartial: boolean
  tables: CheckedTable[]
  /** The variables of all rows. */
  variables: ReadonlySet<string>
  /** These read cells again, with the file's options and with the edition's. What they report is discarded. */
  asWritten: ReadContext
  inEdition: ReadContext
}

export function createPage(file: SourceFile, settingsTables: SettingsTables, isLayer: boolean): SettingsPage {
  const { reporter, format, directives, explicitOptions } = file
  const { text } = reporter.lines
  const asWritten: ReadContext = {
    text,
    format,
    explicitOptions,
    directives,
    isLayer,
    tokenizer: new Tokenizer(text.length),
    settingsTables,
    reporter: new Reporter(text, undefined),
    spanIndex: undefined,
  }
  const inEdition: ReadContext = { ...asWritten, format: { ...format, edition: 2027 } }

  const nodes = new Map<number, ValueNode>()
  indexNodesByRow(file.root, nodes)
  const tables = settingsTables.recognized.map(({ table, rows }) => ({ table, rows: joinRows(table, rows, nodes) }))
  const variables = new Set(tables.flatMap(({ rows }) => rows.flatMap((row) => row.parsed.variable ?? [])))
  return {
    file,
    text,
    reporter,
    variables,
    isPartial: isLayer || directives.extends !== undefined,
    tables,
    asWritten,
    inEdition,
  }
}

function indexNodesByRow(node: ValueNode, nodes: Map<number, ValueNode>): void {
  for (const row of node.setting?.rows ?? []) nodes.set(row.start, node)
  for (const [, child] of childrenOf(node)) indexNodesByRow(child, nodes)
}

function joinRows(table: SettingsTable, rows: readonly ParsedRow[], nodes: Map<number, ValueNode>): CheckedRow[] {
  const cellsByStart = new Map(table.rows.map((row) => [row.start, row]))
  return rows.flatMap((parsed) => {
    const cells = cellsByStart.get(parsed.location.start)
    const node = nodes.get(parsed.location.start)
    if (!cells || !node?.setting) return []
    return { name: parsed.variable ?? parsed.keyPath.join('.'), cells, parsed, node, setting: node.setting }
  })
}

/** Whether a row may hold a secret, even if its type does not say so. */
export function mayHoldSecret({ name, node, cells }: CheckedRow): boolean {
  if (isSecretType(node.declared) || isSecretName(name) || mayBeSecretName(name)) return true
  if (describesSecret(name, cells)) return true
  const typeCell = cellAt(cells, 'type')
  return typeCell !== undefined && `${normalizedText(typeCell)} ${typeCell.italics}`.includes('secret')
}

/** A diagnostic shows its line, so this hides a possible secret there before a row is reported. */
export function hideSecret(page: SettingsPage, row: CheckedRow, inDescription: Span | undefined): void {
  if (!mayHoldSecret(row)) return
  const spans = [filledCellAt(row.cells, 'default'), inDescription]
  page.reporter.secrets.add(spans.filter((span) => span !== undefined))
}

/** Says that the edition would read the reported text as its author meant it. */
export function recommendEdition(finding: Finding, effect: string): void {
  finding.remark = ` (edition=2027 ${effect})`
}

/** Lists the first few names, as in `A, B, C and 4 more`. */
export function listNames(rows: readonly CheckedRow[]): string {
  const names = rows.slice(0, MAX_LISTED_NAMES).map((row) => row.name)
  if (rows.length > names.length) names.push(`${rows.length - names.length} more`)
  const last = names.pop() ?? ''
  return names.length > 0 ? `${names.join(', ')} and ${last}` : last
}
