import type { Span } from '../../base/source/span.ts'
import { matchEnd } from '../../markdown/events/scan-leaves.ts'
import type { ReadContext } from '../model/context.ts'
import { DIRECTIVE_NAMES, type Directives, MULTIPLE_BASES_ERROR } from '../model/directives.ts'
import {
  findOptionError,
  isFormatOption,
  listFromText,
  type OptionError,
  optionFromText,
  setOption,
} from '../model/options.ts'
import { findDirectiveError, findLayerOptionError } from './directive-errors.ts'

const OPTIONS_START = /<!--\s*mdconfig/y
/** Matches any HTML comment. It captures the `mdconfig` or `mdconfig:` at its start, if any, and then the rest. */
const COMMENT = /<!--(\s*mdconfig(?:(?=\s)|:(?=\s*\w+=)))?(.*?)(?:-->|$)/gs
/** Matches `name`, `name=value` or `name="value"`. It captures the name, the quoted value and the bare value. */
const OPTION = /(?=\S)([^\s=]*)(?:=(?:"([^"]*)"|(\S*)))?/g

/** An option as it is written in a comment. */
export interface WrittenOption extends Span {
  name: string
  value: string
}

/**
 * Applies the file's own options to the context's format and directives.
 *
 *     <!-- mdconfig values=typed schema=./app.schema.ts -->
 *     <!-- mdconfig: keys=camel -->
 */
export class FileOptions {
  /** Whether the last options comment has been read. */
  isSettled: boolean
  readonly #context: ReadContext
  readonly #lastComment: number
  readonly #seen = new Map<string, string>()

  constructor(context: ReadContext) {
    this.#context = context
    this.#lastComment = lastOptionsComment(context.text)
    this.isSettled = this.#lastComment < 0
  }

  /** Reads a top-level HTML block. */
  read(block: Span): void {
    const { text, directives, reporter } = this.#context
    if (block.end > this.#lastComment) this.isSettled = true
    for (const written of optionsIn(block, text)) {
      // You can use a backslash as a path separator on any OS.
      const option = { ...written, value: written.value.replaceAll('\\', '/') }
      const { name, value } = option
      const error = this.#findError(name, value)
      this.#seen.set(name, value)
      if (error) reporter.report('bad-option', option, error)
      else if (isFormatOption(name)) setOption(this.#context, name, optionFromText(name, value))
      else Object.assign(directives, { [name]: directiveValue(option) })
    }
  }

  #findError(name: string, text: string): OptionError | undefined {
    const { format, directives, reporter, isLayer } = this.#context
    const conflictsWithEarlier = this.#seen.has(name) && this.#seen.get(name) !== text
    if (name === 'extends' && conflictsWithEarlier) return MULTIPLE_BASES_ERROR
    // In `extends=./a.md ./b.md`, the second path is read as the name of an option.
    if (this.#seen.has('extends') && name.endsWith('.md')) return MULTIPLE_BASES_ERROR

    const value = optionFromText(name, text)
    const error = findOptionError(name, value, DIRECTIVE_NAMES)
    if (error) return error
    if (conflictsWithEarlier) return { message: `the option "${name}" is set twice`, hint: 'remove one' }
    if (isLayer) return findLayerOptionError(name, value, { ...format, ...directives }, reporter.isPrivate)
    return findDirectiveError(name, text)
  }
}

/** Returns the offset of the last options comment, or -1. */
function lastOptionsComment(text: string): number {
  let last = -1
  for (let at = text.indexOf('<!--'); at >= 0; at = text.indexOf('<!--', at + 1)) {
    if (matchEnd(OPTIONS_START, text, at) >= 0) last = at
  }
  return last
}

function directiveValue({ name, value, start, end }: WrittenOption): Directives[keyof Directives] {
  if (name === 'variables') return value !== 'false'
  if (name === 'overrides') return { start, end, paths: listFromText(value) }
  if (name === 'public') return listFromText(value)
  if (name === 'environments') return { start, end, names: [...new Set(listFromText(value))] }
  return { start, end, path: value }
}

/** Yields each `name=value` in the options comments of an HTML block. */
export function* optionsIn(block: Span, text: string): Generator<WrittenOption> {
  for (const comment of text.slice(block.start, block.end).matchAll(COMMENT)) {
    const [, keyword, directives = ''] = comment
    if (!keyword) continue
    for (const option of directives.matchAll(OPTION)) {
      const start = block.start + comment.index + '<!--'.length + keyword.length + option.index
      const [written, name = '', quotedValue, bareValue = ''] = option
      yield { name, value: quotedValue ?? bareValue, start, end: start + written.length }
    }
  }
}
