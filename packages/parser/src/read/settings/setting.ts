import { formatPath, type Path } from '../../base/data/path.ts'
import { insert } from '../../base/source/edits.ts'
import { parseJson } from '../../runtime/parsers.ts'
import { typedValue } from '../inline/typed.ts'
import type { DeclaredType } from '../model/declared-type.ts'
import { segment } from '../model/inline-segment.ts'
import type { Setting } from '../model/setting.ts'
import type { SourceFile } from '../model/source-file.ts'
import { type Entry, emptyMapNode, type Key, nodeFromValue, type ValueNode } from '../model/value-node.ts'
import { conformDeclared, inferDeclaredType } from '../types/conform.ts'
import { describeAllowed, nameOfDeclared, parserFor } from '../types/declared.ts'
import { readTemplate } from '../values/templates.ts'
import type { ParsedRow } from './rows.ts'

/** Where the rows of one name lead. */
interface Place {
  key: Key
  path: Path
  /** What the page sets there, apart from the rows. */
  given: ValueNode | undefined
  /** Whether other rows lie under it. */
  isParent: boolean
}

/** The entry that the rows of one name make, alone or with the value that they describe. */
export function buildSettingEntry(
  document: SourceFile,
  rows: readonly [ParsedRow, ...ParsedRow[]],
  { key, path, given, isParent }: Place,
): Entry {
  const { reporter } = document
  const [first] = rows
  const twice = (one: { start: number; end: number }, other: { start: number; end: number }): void => {
    const [early, late] = one.start < other.start ? [one, other] : [other, one]
    reporter.report(
      'duplicate-key',
      late,
      { key: key.name },
      { start: early.start, end: early.end, message: 'first set here' },
    )
  }
  const clashing = new Set<ParsedRow>()
  /** The first row that says something. All others that say it must agree. */
  const agreed = (say: (row: ParsedRow) => unknown): ParsedRow | undefined => {
    const [model, ...others] = rows.filter((row) => say(row) !== undefined)
    for (const row of others) {
      if (!model || clashing.has(row) || JSON.stringify(say(row)) === JSON.stringify(say(model))) continue
      clashing.add(row)
      twice(model.place.name, row.place.name)
    }
    return model
  }
  const type = agreed((row) => row.type && nameOfDeclared(row.type))?.type
  const variable = agreed((row) => row.variable)?.variable
  const isRequired = agreed((row) => row.isRequired)?.isRequired === true
  const withDefault = agreed(({ default: own }) => own && ((type && parserFor(type)(own.text)) ?? own.text))
  if (withDefault && given) twice(withDefault.place.name, key)

  const own = given ? undefined : withDefault && defaultOf(document, withDefault, type)
  const isMap = isParent && (!type || (!type.isList && ['object', 'json'].includes(type.name)))
  const value = given ?? own ?? (isMap ? emptyMapNode(first.place.name) : undefined)
  const declared =
    type ??
    (value && inferDeclaredType(value, own !== undefined || variable !== undefined)) ??
    (value ? undefined : { name: 'string' })
  const isSecret = declared?.name === 'secret'
  const setting: Setting = {
    rows: [first.place, ...rows.slice(1).map(({ place }) => place)],
    variable,
    isRequired,
    isOptional: !value && !isRequired,
    hasType: type !== undefined,
    default: own && !isSecret ? withDefault?.default?.text : undefined,
    description: rows.find(({ description }) => description)?.description ?? '',
  }
  const isRead = value === own && !own?.template
  const typed = value && declared && value.value !== null && !isRead ? conformDeclared(value, declared) : value
  if (value && declared && !typed) {
    const place = `${reporter.file ?? 'the table'}:${reporter.lines.position(first.place.start).line}`
    const related = { ...first.place.name, message: 'its row' }
    reporter.report(
      'wrong-type',
      value,
      { path: formatPath(path), kind: nameOfDeclared(declared), place, allowed: describeAllowed(declared) },
      related,
    )
  }
  const node: ValueNode = typed ?? value ?? { ...first.place.name, kind: 'unset', value: null, isAbsent: true }
  const notes = [
    ...rows.flatMap((row) => row.notes.filter(({ start }) => !isSecret || start !== row.default?.cell.start)),
    ...key.notes,
  ]
  return { key: { ...key, notes, setting }, node: { ...node, setting, ...(declared && { declared }) } }
}

/** Nothing if the default does not fit the type. Without one, backticks only mark it, and quotation marks make a string. */
function defaultOf(document: SourceFile, row: ParsedRow, type: DeclaredType | undefined): ValueNode | undefined {
  const { start, end, text, isQuoted, cell } = row.default as NonNullable<ParsedRow['default']>
  const segments = [segment(isQuoted ? 'code' : 'text', start, end, text)]
  const written: ValueNode = { kind: 'scalar', start, end, value: text, segments }
  if (document.directives.variables && text.includes('${')) readTemplate(document, written, segments, 'typed')
  const plain = String(written.value)
  if (written.template && (!type || conformDeclared(written, type))) return written
  const inferred = isQuoted ? plain : ((/^[[{]/.test(plain) ? parseJson(plain) : undefined) ?? typedValue(plain))
  const value = type && !(isQuoted && type.name === 'json') ? parserFor(type)(plain) : inferred
  const node =
    value === undefined || written.template || (typeof value !== 'string' && losesDigits(plain))
      ? undefined
      : nodeFromValue(value, written)
  if (node) return { ...node, segments }
  document.reporter
    .report('unclear-default', cell, {
      cause: 'type',
      allowed: type ? describeAllowed(type) : 'JSON of at most 100 levels, whose numbers JavaScript can hold',
    })
    .offer('if it is a note, put it in parentheses', [insert(cell.start, '('), insert(cell.end, ')')])
  return undefined
}

function losesDigits(json: string): boolean {
  const tokens = json.match(/"(?:[^"\\]|\\.)*"|-?\d[\d.]{15,}(?:e[+-]?\d+)?|\d[\d.]*e[+-]?\d+/gi) ?? []
  return tokens.some((token) => !token.startsWith('"') && typeof typedValue(token, 'json') !== 'number')
}
