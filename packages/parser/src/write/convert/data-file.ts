import { formatPath } from '../../base/data/path.ts'
import { redact } from '../../base/data/redact.ts'
import { isPlainObject, type Value } from '../../base/data/value.ts'
import { oneLine } from '../../base/diagnostics/printable.ts'
import { LimitError, type Reporter } from '../../base/diagnostics/reporter.ts'
import { decode } from '../../base/source/decode.ts'
import { lineEnd, lineStart, type Span } from '../../base/source/span.ts'
import { MAX_DEPTH } from '../../markdown/syntax/build.ts'
import { segment } from '../../read/model/inline-segment.ts'
import { SourceFile } from '../../read/model/source-file.ts'
import {
  type Entry,
  emptyMapNode,
  listNode,
  NO_NOTES,
  type ValueNode,
  withEntries,
} from '../../read/model/value-node.ts'
import { type DataPath, ForeignSource } from './source.ts'

/** An error in a data file. Its message never quotes the line, which may hold a secret. */
class DataFileError extends Error {
  readonly offset: number

  constructor(offset: number, message: string) {
    super(message)
    this.offset = offset
  }
}

/**
 * The source of an override file. What a number or an empty YAML value means depends on the value that it overrides,
 * so the data holds placeholder objects for both.
 */
class OverrideSource extends ForeignSource {
  /** Each number by its placeholder. A YAML alias gives the same placeholder, so it is found too. */
  readonly numbers = new Map<unknown, { value: Value; raw: string }>()
  readonly emptyPlaceholder: Value = {}

  override readNumber(value: number, raw: string, path: DataPath, offset: number, mayRespell: boolean): Value {
    const placeholder = {}
    this.numbers.set(placeholder, { value: super.readNumber(value, raw, path, offset, mayRespell), raw })
    return placeholder
  }

  override emptyValue(): Value {
    return this.emptyPlaceholder
  }

  override addLocation(path: DataPath, start: number, end: number): void {
    this.locations.push({ path, start, end })
  }

  override warn(): void {}

  override fail(offset: number, message: string): never {
    const start = Math.min(offset, this.text.trimEnd().length)
    const line = this.text.slice(lineStart(this.text, start), lineEnd(this.text, start))
    throw new DataFileError(start, redact(oneLine(message), [line], []))
  }
}

/** Reads an override that is JSON, YAML, TOML or a program's object. `read` returns its data. */
export function readDataFile(
  content: string | Uint8Array,
  fileName: string,
  read: (source: ForeignSource) => unknown,
): SourceFile {
  const { text, error } = decode(content)
  const file = new SourceFile(text, fileName, true)
  const source = new OverrideSource(text, 'json')
  try {
    if (error) {
      file.reporter.report('encoding', characterAt(error.offset), error.cause)
    } else {
      const data = read(source)
      file.root = new NodeBuilder(source).build(data, [], { start: 0, end: 0 }) ?? file.root
    }
  } catch (thrown) {
    reportReadError(file.reporter, thrown)
  }
  return file
}

/** Reports an error that the file caused, and throws any other error again. */
function reportReadError(reporter: Reporter, thrown: unknown): void {
  if (thrown instanceof LimitError) {
    reporter.report('too-deep', characterAt(thrown.offset))
  } else if (thrown instanceof Error && /call stack/i.test(thrown.message)) {
    // The parsers are recursive, so deep nesting overflows the stack.
    reporter.report('too-deep', characterAt(thrown instanceof DataFileError ? thrown.offset : 0))
  } else if (thrown instanceof DataFileError) {
    reporter.report('bad-override', characterAt(thrown.offset), {
      message: `this cannot be read: ${thrown.message}`,
      hint: 'mend it; text with odd signs needs quotation marks',
    })
  } else {
    throw thrown
  }
}

function characterAt(offset: number): Span {
  return { start: offset, end: offset + 1 }
}

/** Builds value nodes from the data of an override and the positions that its reader recorded. */
class NodeBuilder {
  readonly #source: OverrideSource
  readonly #spansByPath: Map<string, Span>

  constructor(source: OverrideSource) {
    this.#source = source
    this.#spansByPath = new Map(source.locations.map((location) => [JSON.stringify(location.path), location]))
  }

  /** Returns `undefined` for a value that overrides nothing. */
  build(value: unknown, path: DataPath, parentSpan: Span): ValueNode | undefined {
    if (value === undefined || value === this.#source.emptyPlaceholder) return undefined
    const span = this.#spanAt(path, parentSpan)
    const number = this.#source.numbers.get(value)
    if (number) return scalarNode(number.value, span, 'text', number.raw)
    if (typeof value === 'string') return scalarNode(value, span, 'code', value)
    if (isJsonLiteral(value)) return scalarNode(value, span, 'text', String(value))

    if (path.length >= MAX_DEPTH) throw new LimitError('too-deep', span.start)
    if (Array.isArray(value)) return this.#buildList(value, path, span)
    if (isPlainObject(value)) return this.#buildMap(value, path, span)
    throw new DataFileError(span.start, `${formatPath(path) || 'it'} is no JSON data`)
  }

  #buildList(list: unknown[], path: DataPath, span: Span): ValueNode {
    const elements: ValueNode[] = []
    for (const [index, element] of list.entries()) {
      const elementPath = [...path, index]
      const node = this.build(element, elementPath, span)
      elements.push(node ?? scalarNode(null, this.#spanAt(elementPath, span), 'text', 'null'))
    }
    return listNode(elements, span)
  }

  #buildMap(map: object, path: DataPath, span: Span): ValueNode | undefined {
    const entries: Entry[] = []
    for (const [name, value] of Object.entries(map)) {
      const node = this.build(value, [...path, name], span)
      if (node) entries.push({ key: { name, start: node.start, end: node.end, notes: NO_NOTES }, node })
    }
    const hasOnlyEmptyValues = entries.length === 0 && Object.keys(map).length > 0
    if (hasOnlyEmptyValues) return undefined
    return withEntries(emptyMapNode(span), entries)
  }

  /** A value with no recorded position, such as one inside a YAML alias, takes the position of its parent. */
  #spanAt(path: DataPath, parentSpan: Span): Span {
    const { start, end } = this.#spansByPath.get(JSON.stringify(path)) ?? parentSpan
    return { start, end }
  }
}

function isJsonLiteral(value: unknown): value is number | boolean | null {
  return value === null || typeof value === 'boolean' || Number.isFinite(value)
}

function scalarNode(value: Value, { start, end }: Span, kind: 'text' | 'code', raw: string): ValueNode {
  return { kind: 'scalar', start, end, value, segments: [segment(kind, start, end, raw)] }
}
