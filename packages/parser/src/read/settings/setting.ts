import { formatPath, type Path } from '../../base/data/path.ts'
import type { Span } from '../../base/source/span.ts'
import type { DeclaredType } from '../model/declared-type.ts'
import { isSecretType } from '../model/declared-type.ts'
import { switchesOf } from '../model/edition.ts'
import { type Condition, describeCondition, type Setting } from '../model/setting.ts'
import type { SourceFile } from '../model/source-file.ts'
import { type Entry, emptyMapNode, type Key, templateOf, unsetNode, type ValueNode } from '../model/value-node.ts'
import { conform } from '../types/conform.ts'
import { describeAllowed, nameOfDeclared, parserFor } from '../types/declared.ts'
import { inferDeclaredType } from '../types/infer.ts'
import { readDefaultValue } from './default-value.ts'
import type { ParsedRow } from './rows.ts'

/** The place in the value tree that the rows of one name describe. */
interface SettingTarget {
  key: Key
  path: Path
  /** The value that the page sets there outside its settings tables. */
  pageValue: ValueNode | undefined
  /** Whether other rows have keys below this one. */
  isParent: boolean
}

/** What the rows of one name say together. */
interface CombinedRows {
  type: DeclaredType | undefined
  variable: string | undefined
  isRequired: boolean
  condition: Condition | undefined
  isPublic: boolean | undefined
  rowWithDefault: ParsedRow | undefined
}

/**
 * Builds the entry for the rows of one name. Its value is the one that the page sets, or else the default, or else an
 * empty map if it has nested rows. With none of those, the setting is unset.
 */
export function buildSettingEntry(
  file: SourceFile,
  rows: readonly [ParsedRow, ...ParsedRow[]],
  target: SettingTarget,
): Entry {
  const { key, path, pageValue } = target
  const [firstRow, ...otherRows] = rows
  const { type, variable, isRequired, condition, isPublic, rowWithDefault } = combineRows(file, key, rows)

  let defaultValue: ValueNode | undefined
  if (rowWithDefault?.default) {
    if (pageValue) reportDuplicate(file, key, rowWithDefault.location.name, key)
    else defaultValue = readDefaultValue(file, rowWithDefault.default, type)
  }
  let value = pageValue ?? defaultValue
  if (!value && target.isParent && acceptsMap(type)) value = emptyMapNode(firstRow.location.name)

  const isParsedFromText = defaultValue !== undefined || variable !== undefined
  const declared = type ?? inferType(value, isParsedFromText)
  // A default has already been parsed as its type, unless it contains variables.
  const isParsed = defaultValue !== undefined && !templateOf(defaultValue)
  if (value && declared && !isParsed) value = conformOrReport(file, value, declared, firstRow, path)

  const isSecret = isSecretType(declared)
  const setting: Setting = {
    rows: [firstRow.location, ...otherRows.map((row) => row.location)],
    variable,
    oldNames: rows.flatMap((row) => row.oldNames),
    isRequired,
    condition,
    isPublic,
    isOptional: !value && !isRequired,
    saysOptional: rows.some((row) => row.isRequired === false),
    blankWord: rows.find((row) => row.blankWord)?.blankWord,
    hasType: type !== undefined,
    typeRule: type?.range || type?.unit || type?.allowsEmpty ? describeAllowed(type) : undefined,
    mergesObject: switchesOf(file.format).mergesObjects,
    default: defaultValue && !isSecret ? rowWithDefault?.default?.text : undefined,
    description: rows.find((row) => row.description)?.description ?? '',
  }

  const node: ValueNode = { ...(value ?? unsetNode(firstRow.location.name)), setting }
  if (declared) node.declared = declared
  const notes = [...rows.flatMap((row) => notesOf(row, isSecret)), ...key.notes]
  return { key: { ...key, notes, setting }, node }
}

/** A page can list a setting in several rows. Each property comes from the first row that has it, and the rest must agree. */
function combineRows(file: SourceFile, key: Key, rows: readonly ParsedRow[]): CombinedRows {
  const reported = new Set<ParsedRow>()

  function firstRowWith(property: (row: ParsedRow) => unknown): ParsedRow | undefined {
    const [first, ...others] = rows.filter((row) => property(row) !== undefined)
    if (!first) return undefined
    for (const row of others) {
      if (reported.has(row) || JSON.stringify(property(row)) === JSON.stringify(property(first))) continue
      reported.add(row)
      reportDuplicate(file, key, first.location.name, row.location.name)
    }
    return first
  }

  const type = firstRowWith(typeNameOf)?.type
  const requirement = firstRowWith((row) => (row.condition ? describeCondition(row.condition) : row.isRequired))
  return {
    type,
    variable: firstRowWith((row) => row.variable)?.variable,
    isRequired: requirement?.isRequired === true,
    condition: requirement?.condition,
    isPublic: firstRowWith((row) => row.isPublic)?.isPublic,
    rowWithDefault: firstRowWith((row) => comparableDefault(row, type)),
  }
}

function typeNameOf(row: ParsedRow): string | undefined {
  return row.type ? nameOfDeclared(row.type) : undefined
}

/** Defaults are compared by value, so the durations `60s` and `1m` agree. */
function comparableDefault(row: ParsedRow, type: DeclaredType | undefined): unknown {
  if (!row.default) return undefined
  const { text } = row.default
  if (!type) return text
  return parserFor(type)(text) ?? text
}

function reportDuplicate(file: SourceFile, key: Key, a: Span, b: Span): void {
  const [earlier, later] = a.start < b.start ? [a, b] : [b, a]
  const related = { start: earlier.start, end: earlier.end, message: 'first set here' }
  file.reporter.report('duplicate-key', later, { key: key.name }, related)
}

function acceptsMap(type: DeclaredType | undefined): boolean {
  if (!type) return true
  return !type.isList && ['object', 'json'].includes(type.name)
}

/** A row that names no type has the type of its value. Without a value, it is a string. */
function inferType(value: ValueNode | undefined, isParsedFromText: boolean): DeclaredType | undefined {
  if (!value) return { name: 'string' }
  return inferDeclaredType(value, isParsedFromText)
}

/** Converts a value to its row's type. A value that does not fit is reported and returned unchanged. */
function conformOrReport(
  file: SourceFile,
  value: ValueNode,
  declared: DeclaredType,
  row: ParsedRow,
  path: Path,
): ValueNode {
  if (value.value === null) return value
  const conformed = conform(value, declared)
  if (conformed) return conformed

  const { reporter } = file
  const place = `${reporter.file ?? 'the table'}:${reporter.lines.position(row.location.start).line}`
  const details = { path: formatPath(path), kind: nameOfDeclared(declared), place, allowed: describeAllowed(declared) }
  reporter.report('wrong-type', value, details, { ...row.location.name, message: 'its row' })
  return value
}

/** Notes are copied into declarations, so they must not include the cell that holds a secret's default. */
function notesOf(row: ParsedRow, isSecret: boolean): Span[] {
  if (!isSecret) return row.notes
  return row.notes.filter((note) => note.start !== row.default?.cell.start)
}
