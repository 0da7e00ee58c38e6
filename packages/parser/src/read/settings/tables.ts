import { lineEnd } from '../../base/source/span.ts'
import { linesOf } from '../../markdown/syntax/leaves.ts'
import type { Block, Table } from '../../markdown/syntax/tree.ts'
import type { ReadContext, TableReader } from '../model/context.ts'
import type { Member } from '../model/member.ts'
import { NO_NOTES, type ValueNode } from '../model/value-node.ts'
import { findStrayHeader, isOptOutComment, recognizeTable, type SettingsTable } from './recognize.ts'
import { type ParsedRow, readRows } from './rows.ts'

/**
 * Collects the settings tables of one file. They are read in three steps:
 *
 * 1. `recognizeTable` decides whether a table holds settings, and splits it into cells.
 * 2. `readRows` reads each column of each row. The table then stands in the value tree as one placeholder entry.
 * 3. When the whole file has been read, `expandSettings` replaces each placeholder with the entries of its rows. This comes
 *    last because a row can describe a value that is set elsewhere on the page.
 */
export class SettingsTables implements TableReader {
  /** The rows of each table, by the node of its placeholder entry. */
  readonly rows = new Map<ValueNode, ParsedRow[]>()
  /** The settings tables, for the checks in `lint/settings`. */
  readonly recognized: { table: SettingsTable; rows: ParsedRow[] }[] = []
  /** The other tables, except for those that a comment keeps out. */
  readonly skipped: Table[] = []
  /** Whether the settings tables were the only part of the file that was read. */
  isWholeFile = false

  readTable(context: ReadContext, block: Table, previous: Block | undefined): Member[] | undefined {
    const table = recognizeTable(context, block, previous)
    if (table.kind === 'other') {
      context.spanIndex?.tables.push({ table: block, skipReason: table.reason })
      if (!isOptOutComment(context.text, previous)) this.skipped.push(block)
      return undefined
    }
    recordTable(context, table)

    const { start, end } = block.header
    const node: ValueNode = { kind: 'scalar', start, end, value: null }
    const rows = readRows(context, table)
    this.rows.set(node, rows)
    this.recognized.push({ table, rows })
    // The name cannot collide with a real key, because no file can contain a NUL character.
    const key = { name: `\0${start}`, start, end, notes: NO_NOTES }
    return [{ kind: 'entry', entry: { key, node } }]
  }

  readOnlyTables(context: ReadContext, blocks: readonly Block[]): Member[] | undefined {
    // The layer of a settings page can still give its values in the ordinary syntax.
    if (context.isLayer && !isSettingsPage(context, blocks)) return undefined
    this.isWholeFile = true
    dropHarmlessUnclosedBlocks(context)
    return this.#readTablesIn(context, blocks, false)
  }

  #readTablesIn(context: ReadContext, blocks: readonly Block[], isNested: boolean): Member[] {
    return blocks.flatMap((block, index) => this.#readBlock(context, block, blocks[index - 1], isNested))
  }

  #readBlock(context: ReadContext, block: Block, previous: Block | undefined, isNested: boolean): Member[] {
    switch (block.type) {
      case 'item':
        return this.#readTablesIn(context, block.blocks, true)
      case 'table': {
        context.spanIndex?.addBlock(block, previous, isNested)
        const members = this.readTable(context, block, previous)
        if (members) return members
        context.spanIndex?.add('unread', { start: block.header.start, end: block.end })
        return []
      }
      case 'heading':
        context.spanIndex?.unreadHeadings.push(block)
        return []
      case 'html':
        context.spanIndex?.addBlock(block, previous, isNested)
        return []
      case 'paragraph': {
        const lastLine = block.lines.at(-1)
        if (block.underline && lastLine) {
          const { start, end } = lastLine
          context.spanIndex?.unreadHeadings.push({ type: 'heading', level: block.underline, start, end })
        }
        const header = findStrayHeader(context.text, block.lines, context.format)
        if (header && !isOptOutComment(context.text, previous))
          context.reporter.report('unread-row', header, 'broken table')
        return []
      }
      default:
        return []
    }
  }
}

function recordTable({ spanIndex, text }: ReadContext, table: SettingsTable): void {
  if (!spanIndex) return
  const { header } = table.block
  const delimiterRowEnd = lineEnd(text, lineEnd(text, header.end) + 1)
  spanIndex.tables.push({ table: table.block, columns: table.columns })
  spanIndex.add('columns', { start: header.start, end: delimiterRowEnd })
  for (const row of table.commentRows) spanIndex.add('note', row)
}

/** Whether a file has a settings table and no list items. */
function isSettingsPage(context: ReadContext, blocks: readonly Block[]): boolean {
  if (blocks.some((block) => block.type === 'item')) return false
  return blocks.some(
    (block, index) => block.type === 'table' && recognizeTable(context, block, blocks[index - 1]).kind === 'settings',
  )
}

/** When only settings tables are read, an unclosed block matters only if it hides one of them. */
function dropHarmlessUnclosedBlocks({ text, reporter, format }: ReadContext): void {
  const kept = reporter.findings.filter((finding) => {
    if (finding.code !== 'unclosed-block') return true
    const hiddenLines = linesOf(text, { start: finding.span.start, end: text.length })
    return findStrayHeader(text, hiddenLines, format) !== undefined
  })
  reporter.findings.splice(0, reporter.findings.length, ...kept)
}
