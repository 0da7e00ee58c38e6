import { quote } from '../diagnostics/printable.ts'
import type { Context } from '../model/context.ts'
import type { FileReference } from '../model/document.ts'
import type { OptionFault } from '../model/options.ts'
import { optionFault, optionFromText } from '../model/options.ts'
import type { Span } from '../source/span.ts'

const OPTIONS_START = /<!--\s*mdconfig/g
const COMMENT = /<!--(\s*mdconfig(?:(?=\s)|:(?=\s*\w+=)))?(.*?)(?:-->|$)/gs
const SETTING = /(?=\S)([^\s=]*)(?:=(?:"([^"]*)"|(\S*)))?/g
const RELATIVE_PATH = /^\.\.?\//

/**
 * Lays the file's own options over the context's format.
 *
 *     <!-- mdconfig values=typed schema=./app.schema.ts -->
 *     <!-- mdconfig: keys=camel -->
 */
export class FileOptions {
  schema: FileReference | undefined
  /** Whether no options comment can follow. */
  isSettled: boolean
  readonly #context: Context
  readonly #lastComment: number
  readonly #seen = new Map<string, string>()

  constructor(context: Context) {
    this.#context = context
    this.#lastComment = [...context.text.matchAll(OPTIONS_START)].at(-1)?.index ?? -1
    this.isSettled = this.#lastComment < 0
  }

  /** Reads a top-level HTML block. */
  read(block: Span): void {
    const { text, format, reporter } = this.#context
    this.isSettled ||= block.end > this.#lastComment
    for (const { name, value, ...span } of settingsOf(block, text)) {
      const typed = optionFromText(name, value)
      const fault = optionFault(name, typed, ['schema']) ?? settingFault(name, value, this.#seen.get(name))
      this.#seen.set(name, value)
      if (fault) reporter.report('bad-option', span, fault)
      else if (name === 'schema') this.schema = { path: value, ...span }
      else Object.assign(format, { [name]: typed })
    }
  }
}

function settingFault(name: string, value: string, earlier: string | undefined): OptionFault | undefined {
  if (earlier !== undefined && earlier !== value)
    return { message: `the option "${name}" is set twice`, hint: 'remove one' }
  if (name !== 'schema' || RELATIVE_PATH.test(value)) return undefined
  return {
    message: `the schema ${quote(value)} is no relative path`,
    hint: 'start it with ./ or ../, as in schema=./app.schema.ts',
  }
}

function* settingsOf(block: Span, text: string): Generator<Span & { name: string; value: string }> {
  for (const comment of text.slice(block.start, block.end).matchAll(COMMENT)) {
    const [, word, settings = ''] = comment
    if (!word) continue
    for (const setting of settings.matchAll(SETTING)) {
      const start = block.start + comment.index + '<!--'.length + word.length + setting.index
      yield { name: setting[1] ?? '', value: setting[2] ?? setting[3] ?? '', start, end: start + setting[0].length }
    }
  }
}
