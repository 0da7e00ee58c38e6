import { formatPath } from '../../base/data/path.ts'
import { redact } from '../../base/data/redact.ts'
import { isPlainObject, type Value } from '../../base/data/value.ts'
import { oneLine } from '../../base/diagnostics/printable.ts'
import { LimitError } from '../../base/diagnostics/reporter.ts'
import { decode } from '../../base/source/decode.ts'
import { lineEnd, lineStart, type Span } from '../../base/source/span.ts'
import { MAX_DEPTH } from '../../markdown/syntax/build.ts'
import { segment } from '../../read/model/inline-segment.ts'
import { SourceFile } from '../../read/model/source-file.ts'
import { emptyMapNode, listNode, NO_NOTES, type ValueNode, withEntries } from '../../read/model/value-node.ts'
import { ForeignSource, type Steps } from './source.ts'

/** A fault of a data file, whose message shows none of its line. */
class Fault extends Error {
  readonly offset: number

  constructor(offset: number, message: string) {
    super(message)
    this.offset = offset
  }
}

/** Keeps what only the value underneath can decide: how a number was typed, and that a key is bare. */
class OverrideSource extends ForeignSource {
  /** By the object that stands for each in the data, and so for its aliases too. */
  readonly numbers = new Map<unknown, { value: Value; typed: string }>()
  readonly bare: Value = {}

  override number(...given: Parameters<ForeignSource['number']>): Value {
    const standIn = {}
    this.numbers.set(standIn, { value: super.number(...given), typed: given[1] })
    return standIn
  }

  override nothing(): Value {
    return this.bare
  }

  override place(path: Steps, start: number, end: number): void {
    this.locations.push({ path, start, end })
  }

  override warn(): void {}

  override refuse(offset: number, message: string): never {
    const at = Math.min(offset, this.text.trimEnd().length)
    throw new Fault(
      at,
      redact(oneLine(message), [this.text.slice(lineStart(this.text, at), lineEnd(this.text, at))], []),
    )
  }
}

/** An override that is JSON, YAML or TOML, or a program's object. `read` gives its data, as a language's reader does. */
export function readDataFile(
  content: string | Uint8Array,
  file: string,
  read: (source: ForeignSource) => unknown,
): SourceFile {
  const { text, error: fault } = decode(content)
  const document = new SourceFile(text, file, true)
  const { reporter } = document
  const source = new OverrideSource(text, 'json')
  try {
    if (fault) reporter.report('encoding', { start: fault.offset, end: fault.offset + 1 }, fault.cause)
    else document.root = nodesOf(read(source), source) ?? document.root
  } catch (thrown) {
    // The parsers recurse.
    const isTooDeep = thrown instanceof LimitError || (thrown instanceof Error && /call stack/i.test(thrown.message))
    if (!isTooDeep && !(thrown instanceof Fault)) throw thrown
    const start = thrown instanceof Fault || thrown instanceof LimitError ? thrown.offset : 0
    const span = { start, end: start + 1 }
    if (isTooDeep) reporter.report('too-deep', span)
    else
      reporter.report('bad-override', span, {
        message: `this cannot be read: ${thrown.message}`,
        hint: 'mend it; text with odd signs needs quotation marks',
      })
  }
  return document
}

/** What has no spot of its own, as inside an alias, takes its parent's. */
function nodesOf(data: unknown, source: OverrideSource): ValueNode | undefined {
  const spots = new Map(source.locations.map((spot) => [JSON.stringify(spot.path), spot]))
  const visit = (value: unknown, path: Steps, outer: Span): ValueNode | undefined => {
    const { start, end } = spots.get(JSON.stringify(path)) ?? outer
    const span = { start, end }
    const number = source.numbers.get(value)
    if (value === source.bare || value === undefined) return undefined
    if (number)
      return { kind: 'scalar', ...span, value: number.value, segments: [segment('text', start, end, number.typed)] }
    if (typeof value === 'string')
      return { kind: 'scalar', ...span, value, segments: [segment('code', start, end, value)] }
    if (value === null || typeof value === 'boolean' || (typeof value === 'number' && Number.isFinite(value)))
      return { kind: 'scalar', ...span, value, segments: [segment('text', start, end, String(value))] }
    if (path.length >= MAX_DEPTH) throw new LimitError('too-deep', start)
    if (Array.isArray(value))
      return listNode(
        Array.from(
          value,
          (one, index) => visit(one, [...path, index], span) ?? (visit(null, [...path, index], span) as ValueNode),
        ),
        span,
      )
    if (!isPlainObject(value)) throw new Fault(start, `${formatPath(path) || 'it'} is no JSON data`)
    const entries = Object.entries(value).flatMap(([name, one]) => {
      const node = visit(one, [...path, name], span)
      return node ? { key: { name, start: node.start, end: node.end, notes: NO_NOTES }, node } : []
    })
    return entries.length === 0 && Object.keys(value).length > 0 ? undefined : withEntries(emptyMapNode(span), entries)
  }
  return visit(data, [], { start: 0, end: 0 })
}
