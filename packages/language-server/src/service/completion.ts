import { kindOfValue, lineRoles, type Path, shorten, writeText } from '@mdconfig/parser/model'
import { type CompletionItem, CompletionItemKind, type Position } from 'vscode-languageserver-types'
import { lookUp, type OpenConfig } from './config.ts'
import { allowedValues, schemasAt } from './json-schema.ts'
import { type Offer, optionOffers } from './option-completion.ts'

/** VS Code suggests nothing by itself in Markdown. */
export const TRIGGER_CHARACTERS = [' ', '=', ',']

const LINE_START = /^(?:(#{1,6} +)|\s*(?:(?:[-+*]|\d+[.)]) +)*(\[[ xX]\] +)?)/
const KEY_AND_COLON = /^.*?(?::(?:\*\*)? +|：(?:\*\*)?)/
const PROBE = 'mdconfigprobe'

/** Options in the options comment; elsewhere the keys of the base and the schema, and the values that it allows. */
export function completions(config: OpenConfig, position: Position): CompletionItem[] {
  const offset = config.offsetOf(position)
  const { typed, offers } = optionOffers(config.lines.text.slice(0, offset)) ?? dataOffers(config, position)
  const range = config.rangeOf({ start: offset - typed.length, end: offset })
  return offers.map(({ label, text, kind, detail }, index) => ({
    label,
    kind,
    ...(detail ? { detail } : {}),
    sortText: String(index).padStart(5, '0'),
    textEdit: { range, newText: text },
  }))
}

function dataOffers(config: OpenConfig, position: Position): { typed: string; offers: Offer[] } {
  const { text } = config.lines
  const { base, jsonSchema, read } = config.facts
  const [start, offset, end] = [
    config.offsetOf({ ...position, character: 0 }),
    config.offsetOf(position),
    config.lines.endOf(position.line + 1),
  ]
  const [marker = '', heading, box] = LINE_START.exec(text.slice(start, offset)) ?? []
  const rest = text.slice(start + marker.length, offset)
  const label = heading || box ? '' : (KEY_AND_COLON.exec(rest)?.[0] ?? '')
  const typed = rest.slice(label.length)
  if (!base && !jsonSchema) return { typed, offers: [] }
  if (rest.startsWith('|')) return cellOffers(config, position, rest)

  // The line is half typed, so it is finished with a stand-in to see where in the data it lies.
  const probe = read(
    text.slice(0, start) + marker + label + PROBE + (label || heading || box ? '' : ': x') + text.slice(end),
  )
  const path = lineRoles(probe)[position.line]?.path
  if (!path) return { typed, offers: [] }
  if (label) return { typed, offers: valueOffers(config, path) }
  const parent = path.slice(0, -1)
  const present = new Set(lookUp(probe.root, parent)?.origin.entries?.map(({ key }) => key.name))
  const hasColon = heading || box || /[:：]/.test(text.slice(offset, end))
  const keys = keyOffers(config, parent).filter(({ name }) => !present.has(name))
  const elements = heading || box ? [] : valueOffers(config, [...parent, 0], 'item')
  return { typed, offers: [...keys.map((key) => ({ ...key, text: key.label + (hasColon ? '' : ': ') })), ...elements] }
}

function cellOffers(config: OpenConfig, position: Position, before: string): { typed: string; offers: Offer[] } {
  const typed = before.slice(before.lastIndexOf('|') + 1).trimStart()
  const path = config.find(position)?.path
  return { typed, offers: path ? valueOffers(config, path) : [] }
}

function keyOffers(
  { facts: { base, jsonSchema, document } }: OpenConfig,
  path: Path,
): (Omit<Offer, 'text'> & { name: string })[] {
  const kind = CompletionItemKind.Property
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
      base.whole,
      path.map((step) => (typeof step === 'number' ? 0 : step)),
    )
  for (const { key, origin } of below?.origin.entries ?? []) {
    const label = (key.document ?? base)?.reporter.lines.text.slice(key.start, key.end) ?? key.name
    offers.set(key.name, {
      name: key.name,
      kind,
      label,
      detail: `${kindOfValue(origin)} = ${shorten(JSON.stringify(origin.value))}`,
    })
  }
  return [...offers.values()]
}

function valueOffers(
  { facts: { base, jsonSchema, document } }: OpenConfig,
  path: Path,
  place: 'value' | 'item' = 'value',
): Offer[] {
  const below = base && lookUp(base.whole, path)?.origin
  const allowed = jsonSchema ? allowedValues(schemasAt(jsonSchema, path)) : []
  const values =
    allowed.length === 0 && (below?.isCheckbox || typeof below?.value === 'boolean') ? [true, false] : allowed
  return values.map((value) => ({
    label: String(value),
    text: typeof value === 'string' ? writeText(value, place, document.format.values) : JSON.stringify(value),
    kind: CompletionItemKind.EnumMember,
  }))
}
