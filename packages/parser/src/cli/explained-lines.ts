import { type Path, startsWith } from '../base/data/path.ts'
import type { Value } from '../base/data/value.ts'
import { HIDDEN } from '../base/diagnostics/printable.ts'
import { lineRoles } from '../read/model/line-roles.ts'
import { maskSecrets } from '../read/model/secret-paths.ts'
import { describeCondition } from '../read/model/setting.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import type { Role } from '../read/model/span-index.ts'
import type { ValueNode } from '../read/model/value-node.ts'
import { kindOfValue, nameOfType } from '../read/types/type.ts'

/** A line and what it became, as `--format json` gives it. */
export interface ExplainedLine {
  line: number
  text: string
  /** A blank line has no role. */
  role?: Role | undefined
  path?: Path
  type?: string
  /** The first line of a value has this. A map or list whose members are on separate lines has `size` instead. */
  value?: Value
  size?: number
  /** The value started on a line above. */
  continues?: true
  setting?: SettingFacts
  /** With the `settings` option, this says on a table's header why the table is not a settings table. */
  passedOver?: string
}

/** What a settings row declares apart from its type and its default. */
export interface SettingFacts {
  variable?: string | undefined
  required: boolean
  public?: true
  /** The words that follow "required", such as `in production`. */
  condition?: string
  oldNames?: string[]
}

export function factsOf({ setting }: ValueNode): { setting?: SettingFacts } {
  if (!setting) return {}
  const facts: SettingFacts = { variable: setting.variable, required: setting.isRequired }
  if (setting.condition && !setting.isRequired) facts.condition = describeCondition(setting.condition)
  if (setting.oldNames.length > 0) facts.oldNames = setting.oldNames.map((old) => old.name)
  if (setting.isPublic) facts.public = true
  return { setting: facts }
}

export function explainLines(file: SourceFile): ExplainedLine[] {
  // A file that is not text, or exceeds a limit, was not parsed.
  if (!file.spanIndex) return []
  const { lines } = file.reporter
  const roles = lineRoles(file)
  const explained = roles.map((found, index): ExplainedLine => {
    return {
      line: index + 1,
      text: file.reporter.secrets.masked.slice(lines.starts[index], lines.endOf(index + 1)),
      role: found?.role,
    }
  })
  const dataLines: DataLine[] = []
  for (const [index, line] of explained.entries()) {
    const { path, node } = roles[index] ?? {}
    if (path && node) dataLines.push({ line, path, node })
  }
  for (const [index, current] of dataLines.entries()) {
    describeData(file, current, dataLines[index - 1], dataLines[index + 1])
  }
  for (const { table, skipReason } of file.spanIndex.tables) {
    const header = explained[lines.position(table.header.start).line - 1]
    if (header && skipReason) header.passedOver = skipReason
  }
  // A final line break does not start another line.
  if (explained.at(-1)?.text === '') explained.pop()
  return explained
}

interface DataLine {
  line: ExplainedLine
  path: Path
  node: ValueNode
}

/** Adds the path, the type and the value to a line that holds data. */
function describeData(file: SourceFile, current: DataLine, previous?: DataLine, next?: DataLine): void {
  const { line, path, node } = current
  line.path = path
  line.type = kindOfValue(node)
  const isSettingRow = node.setting?.rows.some((row) => file.reporter.lines.position(row.start).line === line.line)
  if (isSettingRow) {
    line.type = nameOfType(node)
    Object.assign(line, factsOf(node))
    if (node.kind !== 'unset') line.value = shownValue(file, path, node)
  } else if (previous?.node === node) {
    line.continues = true
  } else if (next && next.path.length > path.length && startsWith(next.path, path)) {
    line.size = sizeOf(node.value)
  } else {
    line.value = shownValue(file, path, node)
  }
}

function shownValue(file: SourceFile, path: Path, node: ValueNode): Value {
  // A secret under a misspelled key has no secret path, but its text is known.
  if (node.kind === 'scalar' && file.reporter.secrets.overlaps(node) && !node.setting) return HIDDEN
  return maskSecrets(node.value, file.secretPaths?.at(path))
}

export function sizeOf(value: Value): number {
  return Object.keys(value ?? {}).length
}
