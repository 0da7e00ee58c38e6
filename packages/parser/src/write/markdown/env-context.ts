import { extentOf } from '../../markdown/syntax/extent.ts'
import { cellsOf } from '../../markdown/syntax/leaves.ts'
import type { Row, Table } from '../../markdown/syntax/tree.ts'
import type { SettingRow } from '../../read/model/setting.ts'
import type { SourceFile } from '../../read/model/source-file.ts'

// These functions find what a page tells its readers about a variable, apart from its description.

/** A cell that is all bold. The second group is its text. */
const LABEL = /^(\*\*|__)(.+)\1$/
const BLANK_CELL = /^[\s-]*$/
const EXAMPLE_HEADER = /^[*_]*(?:examples?|sample)(?: values?)?[*_]*$/i
/** A note such as "(for example `25`)" or "_e.g. 25_". The group is the example. */
const EXAMPLE_NOTE = /(?<![a-z])(?:for example|examples?|e\.g\.?|such as)[:,]? +(.+?)[)_*]?$/i
/** A code span, a backslash escape, or a mark of bold text. The groups are the fence, the code and the escaped character. */
const INLINE_MARKUP = /(`+)(.+?)\1(?!`)|\\([!-/:-@[-`{-~])|\*\*/g

/** A heading or a label row, and the offset from which it applies. */
export interface Section {
  start: number
  title: string
}

/** Lists the sections of a file in order. A level 1 heading counts only if there are several, as one is the page's title. */
export function findSections(file: SourceFile): Section[] {
  const { text } = file.reporter.lines
  if (!file.spanIndex) return []
  const blocks = [...file.spanIndex.blocks.map((record) => record.block), ...file.spanIndex.unreadHeadings]
  blocks.sort((a, b) => extentOf(a).start - extentOf(b).start)
  const hasPageTitle = blocks.filter((block) => block.type === 'heading' && block.level === 1).length === 1
  const sections: Section[] = []
  let heading = ''
  for (const block of blocks) {
    if (block.type === 'heading') {
      heading = hasPageTitle && block.level === 1 ? '' : withoutMarkup(text.slice(block.start, block.end))
      sections.push({ start: block.start, title: heading })
    } else if (block.type === 'table') {
      for (const label of findLabels(text, block)) sections.push(label)
      sections.push({ start: block.end, title: heading })
    }
  }
  return sections
}

function findLabels(text: string, table: Table): Section[] {
  const labels: Section[] = []
  for (const row of table.rows) {
    const [first = '', ...others] = cellTexts(text, row)
    const title = LABEL.exec(first)?.[2]
    if (title && others.every((cell) => BLANK_CELL.test(cell))) {
      labels.push({ start: row.start, title: withoutMarkup(title) })
    }
  }
  return labels
}

/** Returns a row's example, from an Example column or from a note in its Default cell. It is empty if there is none. */
export function findExample(text: string, { table, columns, start }: SettingRow): string {
  const row = table.rows.find((candidate) => candidate.start === start)
  if (!row) return ''
  const cells = cellTexts(text, row)
  const inColumn = cells[cellTexts(text, table.header).findIndex((header) => EXAMPLE_HEADER.test(header))] ?? ''
  if (!BLANK_CELL.test(inColumn)) return withoutMarkup(inColumn)
  return withoutMarkup(EXAMPLE_NOTE.exec(cells[columns.default ?? -1] ?? '')?.[1] ?? '')
}

function cellTexts(text: string, row: Row): string[] {
  return cellsOf(text, row).map((cell) => text.slice(cell.start, cell.end).replaceAll('\\|', '|'))
}

function withoutMarkup(markdown: string): string {
  const text = markdown.replace(
    INLINE_MARKUP,
    (_match, _fence, code?: string, escaped?: string) => code ?? escaped ?? '',
  )
  return text.replace(/\s+/g, ' ').trim()
}
