import type { Path } from '../base/data/path.ts'
import { codeSpan } from '../base/source/code-span.ts'
import { lineEnd, lineStart } from '../base/source/span.ts'
import { cellDividers } from '../markdown/events/scan-leaves.ts'
import type { TypeName } from '../read/model/declared-type.ts'
import { lineRoles } from '../read/model/line-roles.ts'
import { lookUp } from '../read/model/look-up.ts'
import { keyAsWritten } from '../read/model/value-node.ts'
import { describeAllowed, TYPES } from '../read/types/declared.ts'
import { nameOfType } from '../read/types/type.ts'
import { writeText } from '../write/markdown/inline.ts'
import { type EditorDocument, findAt, showValue } from './editor-document.ts'
import { allowedValues, schemasAt } from './json-schema.ts'
import { type Completion, type CompletionList, optionOffers } from './option-completions.ts'

const LINE_START = /^(?:(#{1,6} +)|\s*(?:(?:[-+*]|\d+[.)]) +)*(\[[ xX]\] +)?)/
const KEY_AND_COLON = /^.*?(?::(?:\*\*)? +|：(?:\*\*)?)/
const PROBE = 'mdconfigprobe'
const TYPE_OFFERS = ['', '[]'].flatMap((end) =>
  (Object.keys(TYPES) as TypeName[]).map(
    (name): Completion => ({
      label: name + end,
      text: name + end,
      kind: 'value',
      detail: describeAllowed({ name, isList: end !== '' }),
    }),
  ),
)

/** Options in the options comment; elsewhere the keys of the base and the schema, and the values that it allows. */
export function completionsAt(editorDocument: EditorDocument, offset: number): CompletionList {
  return (
    optionOffers(editorDocument, editorDocument.document.reporter.lines.text.slice(0, offset)) ??
    dataOffers(editorDocument, offset)
  )
}

function dataOffers(editorDocument: EditorDocument, offset: number): CompletionList {
  const { base, jsonSchema, read, document } = editorDocument
  const { lines } = document.reporter
  const { text } = lines
  const [start, end] = [lineStart(text, offset), lineEnd(text, offset)]
  const [marker = '', heading, box] = LINE_START.exec(text.slice(start, offset)) ?? []
  const rest = text.slice(start + marker.length, offset)
  const label = heading || box ? '' : (KEY_AND_COLON.exec(rest)?.[0] ?? '')
  const typed = rest.slice(label.length)
  if (rest.startsWith('|')) return cellOffers(editorDocument, offset, rest)
  if (!base && !jsonSchema) return { typed, offers: [] }

  // The line is half typed, so it is finished with a stand-in to see where in the data it lies.
  const probe = read(
    text.slice(0, start) + marker + label + PROBE + (label || heading || box ? '' : ': x') + text.slice(end),
  )
  const path = lineRoles(probe)[lines.position(offset).line - 1]?.path
  if (!path) return { typed, offers: [] }
  if (label) return { typed, offers: valueOffers(editorDocument, path) }
  const parent = path.slice(0, -1)
  const present = new Set(lookUp(probe.root, parent)?.node.entries?.map(({ key }) => key.name))
  const hasColon = heading || box || /[:：]/.test(text.slice(offset, end))
  const keys = keyOffers(editorDocument, parent).filter(({ name }) => !present.has(name))
  const elements = heading || box ? [] : valueOffers(editorDocument, [...parent, 0], 'item')
  return { typed, offers: [...keys.map((key) => ({ ...key, text: key.label + (hasColon ? '' : ': ') })), ...elements] }
}

function cellOffers(editorDocument: EditorDocument, offset: number, before: string): CompletionList {
  const typed = before.slice(before.lastIndexOf('|') + 1).trimStart()
  const path = findAt(editorDocument.document, offset)?.path
  const { table, columns } =
    editorDocument.document.spanIndex?.tables.findLast(({ table }) => table.header.end < offset) ?? {}
  const isInRow = table?.rows.some(({ start }) => start === offset - before.length)
  if (!columns || !isInRow) return { typed, offers: path ? valueOffers(editorDocument, path) : [] }
  const column = cellDividers(before, 0, before.length).length - 1
  if (column === columns.type) return { typed, offers: TYPE_OFFERS }
  const offers = path && column === columns.default ? valueOffers(editorDocument, path) : []
  return { typed, offers: offers.map((offer) => ({ ...offer, text: codeSpan(offer.label) })) }
}

function keyOffers(
  { base, jsonSchema, document }: EditorDocument,
  path: Path,
): (Omit<Completion, 'text'> & { name: string })[] {
  const kind = 'key' as const
  const described = (jsonSchema ? schemasAt(jsonSchema, path) : []).flatMap(({ properties = {} }) =>
    Object.entries(properties),
  )
  const offers = new Map(
    described.map(([name, schema]) => {
      const detail = typeof schema === 'object' ? (schema.description ?? schema.type?.toString()) : undefined
      return [name, { name, kind, detail, label: writeText(name, 'key', document.format.values) }]
    }),
  )
  // A list's elements are alike, so the base's first stands for all.
  const below =
    base &&
    lookUp(
      base.mergedRoot,
      path.map((step) => (typeof step === 'number' ? 0 : step)),
    )
  for (const { key, node } of below?.node.entries ?? []) {
    const label = keyAsWritten(key, base?.main ?? document)
    offers.set(key.name, {
      name: key.name,
      kind,
      label,
      detail: nameOfType(node) + (node.isAbsent ? '' : ` = ${showValue(node)}`),
    })
  }
  return [...offers.values()]
}

function valueOffers(
  { base, jsonSchema, document }: EditorDocument,
  path: Path,
  place: 'value' | 'item' = 'value',
): Completion[] {
  const model = base?.mergedRoot ?? document.root
  const below = lookUp(model, path)?.node
  const declared = place === 'item' ? lookUp(model, path.slice(0, -1))?.node.declared : below?.declared
  const allowed = jsonSchema ? allowedValues(schemasAt(jsonSchema, path)) : []
  const isBoolean = declared
    ? declared.name === 'boolean'
    : base && (below?.isCheckbox || typeof below?.value === 'boolean')
  const values = allowed.length > 0 ? allowed : (declared?.choices ?? (isBoolean ? [true, false] : []))
  return values.map((value) => ({
    label: String(value),
    text: typeof value === 'string' ? writeText(value, place, document.format.values) : JSON.stringify(value),
    kind: 'value',
  }))
}
