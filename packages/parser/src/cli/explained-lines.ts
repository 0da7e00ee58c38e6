import { type Path, startsWith } from '../base/data/path.ts'
import type { Value } from '../base/data/value.ts'
import { lineRoles } from '../read/model/line-roles.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import type { Role } from '../read/model/span-index.ts'
import type { ValueNode } from '../read/model/value-node.ts'
import { kindOfValue, nameOfType } from '../read/types/type.ts'

/** A line and what it became, as `--format json` gives it. */
export interface ExplainedLine {
  line: number
  text: string
  /** A blank line has none. */
  role?: Role | undefined
  path?: Path
  type?: string
  /** On the first line of a value. A map or list whose members have lines of their own gives `size` instead. */
  value?: Value
  size?: number
  /** The value started on a line above. */
  continues?: true
  setting?: SettingFacts
  /** Of a table's header, under `settings`: why it is no settings table. */
  passedOver?: string
}

/** What a row says beside its type and its default. */
export interface SettingFacts {
  variable?: string | undefined
  required: boolean
}

export function factsOf({ setting }: ValueNode): { setting?: SettingFacts } {
  return setting ? { setting: { variable: setting.variable, required: setting.isRequired } } : {}
}

export function explainLines(document: SourceFile): ExplainedLine[] {
  // A file that is no text, or is past a limit, was not read, so its lines became nothing.
  if (!document.spanIndex) return []
  const { lines } = document.reporter
  const roles = lineRoles(document)
  const explained = roles.map((found, index): ExplainedLine => {
    return { line: index + 1, text: lines.text.slice(lines.starts[index], lines.endOf(index + 1)), role: found?.role }
  })
  const data = explained.flatMap((line, index) => {
    const { path, node } = roles[index] ?? {}
    return path && node ? { line, path, node } : []
  })
  for (const [index, { line, path, node }] of data.entries()) {
    const below = data[index + 1]?.path ?? []
    Object.assign(line, { path, type: kindOfValue(node) })
    if (node.setting?.rows.some(({ start }) => lines.position(start).line === line.line))
      Object.assign(line, { type: nameOfType(node), ...factsOf(node) }, !node.isAbsent && { value: node.value })
    else if (data[index - 1]?.node === node) line.continues = true
    else if (below.length > path.length && startsWith(below, path)) line.size = sizeOf(node.value)
    else line.value = node.value
  }
  for (const { table, skipReason: passedOver } of document.spanIndex.tables)
    if (passedOver) Object.assign(explained[lines.position(table.header.start).line - 1] ?? {}, { passedOver })
  // The last line end starts no line.
  if (explained.at(-1)?.text === '') explained.pop()
  return explained
}

export function sizeOf(value: Value): number {
  return Object.keys(value ?? {}).length
}
