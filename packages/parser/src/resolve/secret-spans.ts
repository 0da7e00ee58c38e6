/**
 * Finds the text of the secrets that a config's files contain. One file can declare a secret that another one writes,
 * and a file with errors is never merged, so each file's own tree is searched for the secret paths of all the files.
 */
import { findTypo } from '../base/diagnostics/typos.ts'
import { lineEnd, lineStart, overlaps, type Span, trimSpan } from '../base/source/span.ts'
import { cellsOf } from '../markdown/syntax/leaves.ts'
import { SecretPaths } from '../read/model/secret-paths.ts'
import type { SettingRow } from '../read/model/setting.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import { elementsOf, entriesOf, type Key, type ValueNode } from '../read/model/value-node.ts'

/** Matches the parts of a template that only name a variable: `${NAME}` and `${NAME:-`. */
const VARIABLE_NAME = /\$\{\w+(?:\}|:-)/g
/** Matches the start of a line that looks like a pair or a row, up to its value. The group is the name. */
const NAMED_LINE = /^[\s>|+*-]{0,200}(?:\d+[.)] )?(?:export )?([^:：=|]{1,200})[:：=|]/
const SECRET_CELL = /\|[ `]*secret(?:\[\])?[ `]*(?:\||$)/i
const NEW_KEY_CODES = ['unknown-key', 'near-miss-key']
const LIST_ITEM = /^\s*(?:[-+*]|\d+[.)])\s/
const NOT_IN_NAME = /[^\p{L}\p{N}]/gu
/** Matches a Default cell that has no value to hide. */
const NO_VALUE = /^[\s`*_(){}[\]"'—–-]*(?:required|optional|none)?[\s`*_).!]*$/i

/** Tells each file which of its values are secret, and takes those out of the documentation of its keys. */
export function markSecrets(files: readonly SourceFile[]): void {
  const declaring = files.filter((file) => file.rootWithoutRows)
  const paths = SecretPaths.of(declaring.map((file) => file.root))
  for (const file of files) {
    file.secretPaths = paths
    // No text of an override is ever shown.
    if (file.isOverride) continue
    if (paths) file.reporter.secrets.add(new SecretFinder(file, paths).findSpans())
    file.reporter.secrets.add(findInUnreadRows(file))
  }
}

/** A row that could not be read has no path, but its Type cell still says that it is a secret. */
function findInUnreadRows({ reporter }: SourceFile): Span[] {
  const { text } = reporter.lines
  const spans: Span[] = []
  for (const { code, span } of reporter.findings) {
    if (code !== 'unread-row') continue
    const row = { start: span.end, end: lineEnd(text, span.end) }
    if (SECRET_CELL.test(text.slice(row.start, row.end))) spans.push(row)
  }
  return spans
}

class SecretFinder {
  readonly #file: SourceFile
  readonly #paths: SecretPaths
  readonly #text: string
  readonly #spans: Span[] = []
  /** Text beside a secret, which may be a part of it that Markdown cut off. It still documents the key. */
  readonly #surroundings: Span[] = []
  /** The lines on which a key of the file's tree is written. */
  readonly #keyLines = new Set<number>()
  /** The branch for each name that may stand for a secret: its key, its dotted path and its variable. */
  readonly #byName = new Map<string, SecretPaths>()
  /** The offsets of the keys that are reported as unknown. */
  readonly #unknownKeys: Set<number>

  constructor(file: SourceFile, paths: SecretPaths) {
    this.#file = file
    this.#paths = paths
    this.#text = file.reporter.lines.text
    const findings = file.reporter.findings.filter(({ code }) => NEW_KEY_CODES.includes(code))
    this.#unknownKeys = new Set(findings.map(({ span }) => span.start))
  }

  findSpans(): Span[] {
    this.#collectNames(this.#paths, [])
    this.#visit(this.#file.root, this.#paths)
    this.#searchUnreadLines()
    for (const span of this.#surroundings) this.#add(span)
    return this.#spans
  }

  #collectNames(branch: SecretPaths, path: string[]): void {
    if (branch.isSecret) {
      const names = [...path.map((_, index) => path.slice(index).join('')), ...branch.variables]
      for (const name of names) this.#byName.set(looseName(name), branch)
    }
    for (const [step, child] of branch.children) {
      this.#collectNames(child, typeof step === 'string' ? [...path, step] : path)
    }
  }

  #visit(node: ValueNode, branch: SecretPaths | undefined): void {
    if (branch && node !== this.#file.root) this.#addValue(node, branch)
    for (const [index, element] of elementsOf(node).entries()) this.#visit(element, branch?.child(index))

    for (const { key, node: child } of entriesOf(node)) {
      for (const { start } of [key, child, ...(child.setting?.rows ?? [])]) {
        this.#keyLines.add(this.#file.reporter.lines.position(start).line)
      }
      const firstSpan = this.#spans.length
      const childBranch = branch?.child(key.name) ?? this.#findMisspelled(key, branch)
      this.#visit(child, childBranch)
      if (childBranch) removeFromDocumentation(key, this.#spans.slice(firstSpan))
    }
  }

  /** Adds the text of a secret, or of a secret's parent that is written in one piece, as JSON is. */
  #addValue(node: ValueNode, branch: SecretPaths): void {
    for (const row of node.setting?.rows ?? []) {
      const cell = this.#defaultCellOf(row)
      if (cell && this.#mayHoldSecret(cell, branch)) this.#add(cell)
    }
    const isText = node.kind === 'scalar' || node.segments !== undefined
    const span = { start: node.start, end: (node.kind === 'scalar' && node.fenceEnd) || node.end }
    if (isText && this.#mayHoldSecret(span, branch)) this.#add(span)
    if (branch.isSecret && node.kind !== 'unset') this.#addSurroundings(node)
  }

  /** Records the rest of a secret's list item, or the text under its heading if that gave no value. */
  #addSurroundings(node: ValueNode): void {
    const text = this.#text
    const end = lineEnd(text, node.end)
    const before = text.slice(lineStart(text, node.start), node.start)
    if (LIST_ITEM.test(before) && node.kind === 'scalar') {
      this.#surroundings.push({ start: node.end, end })
    } else if (before.startsWith('#')) {
      const nextHeading = text.indexOf('\n#', end)
      this.#surroundings.push({ start: end, end: nextHeading < 0 ? text.length : nextHeading })
    }
  }

  /** A parent's text holds a secret only if it has one of the keys that lead there, possibly written with escapes. */
  #mayHoldSecret({ start, end }: Span, branch: SecretPaths): boolean {
    if (branch.isSecret) return true
    const text = this.#text.slice(start, end)
    return (
      text.includes('\\') || [...branch.children.keys()].some((key) => typeof key !== 'string' || text.includes(key))
    )
  }

  /** Returns the whole cell, because a default that cannot be read is still a secret. */
  #defaultCellOf(row: SettingRow): Span | undefined {
    const index = row.columns.default
    const cell = index === undefined ? undefined : row.cells[index]
    if (!cell || NO_VALUE.test(this.#text.slice(cell.start, cell.end))) return undefined
    // An unescaped `|` in the default moves the rest of it into the cells that follow.
    const isSplit = row.cells.length > cellsOf(this.#text, row.table.header).length
    return isSplit ? { start: cell.start, end: row.end } : cell
  }

  /** A key that is reported as unknown may be a secret's key in another spelling, or with a typo. */
  #findMisspelled(key: Key, parent: SecretPaths | undefined): SecretPaths | undefined {
    if (!this.#unknownKeys.has(key.start)) return undefined
    const siblings = [...(parent?.children.keys() ?? [])].filter((step) => typeof step === 'string')
    const similar = findTypo(key.name, siblings)
    return similar === undefined ? this.#byName.get(looseName(key.name)) : parent?.child(similar)
  }

  /** A line such as a repeated pair or `password:hunter2` is not in the tree, so it is recognized by its name. */
  #searchUnreadLines(): void {
    for (const [index, start] of this.#file.reporter.lines.starts.entries()) {
      if (this.#keyLines.has(index + 1)) continue
      const end = lineEnd(this.#text, start)
      const match = NAMED_LINE.exec(this.#text.slice(start, end))
      if (!match || !this.#byName.has(looseName(match[1] ?? ''))) continue
      this.#add(trimSpan(this.#text, start + match[0].length, end))
    }
  }

  /** Adds a span, without the names of the variables in it. */
  #add(span: Span): void {
    let { start } = span
    if (this.#file.directives.variables) {
      for (const match of this.#text.slice(span.start, span.end).matchAll(VARIABLE_NAME)) {
        this.#addUnlessMarkup({ start, end: span.start + match.index })
        start = span.start + match.index + match[0].length
      }
    }
    this.#addUnlessMarkup({ start, end: span.end })
  }

  #addUnlessMarkup(span: Span): void {
    if (/[^\s`}]/.test(this.#text.slice(span.start, span.end))) this.#spans.push(span)
  }
}

/** A key's notes and its row's default are copied into declarations and `.env` files. */
function removeFromDocumentation(key: Key, secrets: readonly Span[]): void {
  const isSecret = (span: Span | undefined) => span !== undefined && secrets.some((secret) => overlaps(secret, span))
  key.notes = key.notes.filter((note) => !isSecret(note))
  if (key.setting?.rows.some((row) => isSecret(row.default))) key.setting.default = undefined
}

function looseName(name: string): string {
  return name.replace(NOT_IN_NAME, '').toLowerCase()
}
