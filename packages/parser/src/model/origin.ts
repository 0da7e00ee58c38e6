import type { Reporter } from '../diagnostics/reporter.ts'
import type { Span } from '../source/span.ts'
import type { Directives } from './directives.ts'
import type { Format } from './options.ts'
import type { Piece } from './piece.ts'
import type { Template } from './template.ts'

export type Value = string | number | boolean | null | Value[] | ValueMap
export interface ValueMap {
  [key: string]: Value
}

/** What a merged value knows of the document that it is from. */
export interface DocumentRef {
  readonly root: Origin
  readonly reporter: Reporter
  readonly format: Format
  readonly directives: Directives
  readonly path: string | undefined
  readonly relativePath: string
}

/** A value and the place it came from. Types, source maps and schema errors are all made from these. */
export interface Origin extends Span {
  value: Value
  /** Of a map, in the order of the file. */
  entries?: Entry[]
  /** Of a list. */
  elements?: Origin[]
  /** Of a list that holds tables: their headers, which may name keys that no row has. */
  columns?: Key[]
  isCheckbox?: boolean
  /** Of a fenced block, whose span is its opening fence: where it ends. */
  fenceEnd?: number
  /** Of text that holds variables. */
  template?: Template
  /** After a merge: the file that it is from, unless that is the config itself, and the value that it replaced. */
  document?: DocumentRef
  under?: Origin
  /** Of inline text. */
  pieces?: readonly Piece[]
}

/** A key of a map. The span is the key's. */
export interface Key extends Span {
  name: string
  /** The italics, quotes and prose that describe the entry. */
  notes: readonly Span[]
  document?: DocumentRef
  pieces?: readonly Piece[]
}

export interface Entry {
  key: Key
  origin: Origin
}

export const NO_NOTES: readonly Span[] = []

export function listOf(elements: Origin[], { start, end }: Span): Origin {
  return { start, end, value: elements.map((element) => element.value), elements }
}

/** Assigning to `__proto__` would set the prototype, so that one key is defined. */
export function setKey<Type>(map: Record<string, Type>, name: string, value: Type): void {
  if (name !== '__proto__') map[name] = value
  else Object.defineProperty(map, name, { value, enumerable: true, writable: true, configurable: true })
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value))
}
