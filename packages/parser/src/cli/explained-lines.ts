import { type Path, startsWith } from '../base/data/path.ts'
import type { Value } from '../base/data/value.ts'
import { lineRoles } from '../read/model/line-roles.ts'
import type { Document } from '../read/model/source-file.ts'
import type { Role } from '../read/model/span-index.ts'
import type { Origin } from '../read/model/value-node.ts'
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

export function factsOf({ setting }: Origin): { setting?: SettingFacts } {
  return setting ? { setting: { variable: setting.variable, required: setting.isRequired } } : {}
}

export function explainLines(document: Document): ExplainedLine[] {
  // A file that is no text, or is past a limit, was not read, so its lines became nothing.
  if (!document.roles) return []
  const { lines } = document.reporter
  const roles = lineRoles(document)
  const explained = roles.map((found, index): ExplainedLine => {
    return { line: index + 1, text: lines.text.slice(lines.starts[index], lines.endOf(index + 1)), role: found?.role }
  })
  const data = explained.flatMap((line, index) => {
    const { path, origin } = roles[index] ?? {}
    return path && origin ? { line, path, origin } : []
  })
  for (const [index, { line, path, origin }] of data.entries()) {
    const below = data[index + 1]?.path ?? []
    Object.assign(line, { path, type: kindOfValue(origin) })
    if (origin.setting?.rows.some(({ start }) => lines.position(start).line === line.line))
      Object.assign(line, { type: nameOfType(origin), ...factsOf(origin) }, !origin.isAbsent && { value: origin.value })
    else if (data[index - 1]?.origin === origin) line.continues = true
    else if (below.length > path.length && startsWith(below, path)) line.size = sizeOf(origin.value)
    else line.value = origin.value
  }
  for (const { table, passedOver } of document.roles.tables)
    if (passedOver) Object.assign(explained[lines.position(table.header.start).line - 1] ?? {}, { passedOver })
  // The last line end starts no line.
  if (explained.at(-1)?.text === '') explained.pop()
  return explained
}

export function sizeOf(value: Value): number {
  return Object.keys(value ?? {}).length
}
