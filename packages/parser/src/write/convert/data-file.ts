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
  type ScalarNode,
  type ValueNode,
  withEntries,
} from '../../read/model/value-node.ts'
import { type DataPath, ForeignSource, isExact } from './source.ts'

/** Each value that an alias repeats gets its own node, so this limit does not grow with the file. */
const ALIAS_LIMIT = 2_500_000
/** The start of a variable such as `${PORT}` or `${PORT:-80}`. */
const VARIABLE = /\$\{[a-z_]\w*[}:?+-]/i

/** The position of a value, and those of the values inside it by key or index. */
interface SpanTree {
  span?: Span
  children?: Map<string | number, SpanTree>
}

type Position = SpanTree & { span: Span }

/** An error in a data file. Its message never quotes the line, which may hold a secret. */
class DataFileError extends Error {
  readonly offset: number
  readonly hint: string

  constructor(
    offset: number,
    message: string,
    hint = 'correct it; text with special characters needs quotation marks',
  ) {
    super(message)
    this.hint = hint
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
  readonly spans: SpanTree = {}

  override get aliasLimit(): number {
    return ALIAS_LIMIT
  }

  /** A number stays text if it would lose digits, as a long ID or `01234` would. */
  override readNumber(value: number, raw: string): Value {
    const placeholder = {}
    // JSON has no negative zero.
    const number = value === 0 ? 0 : value
    this.numbers.set(placeholder, { value: isExact(value, raw) ? number : raw, raw })
    return placeholder
  }

  override emptyValue(): Value {
    return this.emptyPlaceholder
  }

  override addLocation(path: DataPath, start: number, end: number): void {
    if (path.length > MAX_DEPTH) throw new LimitError('too-deep', start)
    let tree = this.spans
    for (const step of path) {
      tree.children ??= new Map()
      const child = tree.children.get(step) ?? {}
      tree.children.set(step, child)
      tree = child
    }
    tree.span = { start, end }
  }

  override keepAsText(raw: string): string {
    return raw
  }

  override fail(offset: number, message: string, hint?: string): never {
    const start = Math.min(offset, this.text.trimEnd().length)
    const line = this.text.slice(lineStart(this.text, start), lineEnd(this.text, start))
    throw new DataFileError(start, redact(oneLine(message), [line], []), hint)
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
      file.root =
        new NodeBuilder(source, file.reporter).build(data, [], { span: { start: 0, end: 0 }, ...source.spans }) ??
        file.root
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
      hint: thrown.hint,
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
  readonly #reporter: Reporter

  constructor(source: OverrideSource, reporter: Reporter) {
    this.#source = source
    this.#reporter = reporter
  }

  /** Returns `undefined` for a value that overrides nothing. */
  build(value: unknown, path: DataPath, position: Position): ValueNode | undefined {
    if (value === undefined || value === this.#source.emptyPlaceholder) return undefined
    const { span } = position
    const number = this.#source.numbers.get(value)
    if (number) return scalarNode(number.value, span, 'text', number.raw)
    if (typeof value === 'string') return this.#buildString(value, span)
    if (isJsonLiteral(value)) return scalarNode(value, span, 'text', String(value))

    if (path.length >= MAX_DEPTH) throw new LimitError('too-deep', span.start)
    if (Array.isArray(value)) return this.#buildList(value, path, position)
    if (isPlainObject(value)) return this.#buildMap(value, path, position)
    const hint = 'use a string, a number, a boolean, null, a list or a map'
    throw new DataFileError(span.start, `${formatPath(path) || 'it'} is not JSON data`, hint)
  }

  #buildString(value: string, span: Span): ValueNode {
    // A program's object has no text, and the program can read its own variables.
    const isFromFile = this.#source.text !== ''
    if (isFromFile && VARIABLE.test(value)) this.#reportVariable(span)
    const node = scalarNode(value, span, 'code', value)
    node.isDataString = true
    return node
  }

  /** Aliases can repeat a string many times at one position, which needs only one tip. */
  #reportVariable(span: Span): void {
    if (this.#reporter.findings.at(-1)?.span.start === span.start) return
    this.#reporter.report('override-text', span, {
      message: 'this value has a variable, which stays text because only Markdown reads variables',
      hint: "write the value itself, set the setting's own variable, or use a Markdown override",
    })
  }

  #buildList(list: unknown[], path: DataPath, position: Position): ValueNode {
    const elements: ValueNode[] = []
    for (const [index, element] of list.entries()) {
      const elementPosition = childPosition(position, index)
      const node = this.build(element, [...path, index], elementPosition)
      elements.push(node ?? scalarNode(null, elementPosition.span, 'text', 'null'))
    }
    return listNode(elements, position.span)
  }

  #buildMap(map: object, path: DataPath, position: Position): ValueNode | undefined {
    const entries: Entry[] = []
    for (const [name, value] of Object.entries(map)) {
      const node = this.build(value, [...path, name], childPosition(position, name))
      if (node) entries.push({ key: { name, start: node.start, end: node.end, notes: NO_NOTES }, node })
    }
    const hasOnlyEmptyValues = entries.length === 0 && Object.keys(map).length > 0
    if (hasOnlyEmptyValues) return undefined
    return withEntries(emptyMapNode(position.span), entries)
  }
}

/** A value with no recorded position, such as one inside a YAML alias, takes the position of its parent. */
function childPosition(parent: Position, step: string | number): Position {
  return { span: parent.span, ...parent.children?.get(step) }
}

function isJsonLiteral(value: unknown): value is number | boolean | null {
  return value === null || typeof value === 'boolean' || Number.isFinite(value)
}

function scalarNode(value: Value, { start, end }: Span, kind: 'text' | 'code', raw: string): ScalarNode {
  return { kind: 'scalar', start, end, value, segments: [segment(kind, start, end, raw)] }
}
