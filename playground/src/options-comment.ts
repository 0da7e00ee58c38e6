import type { ChangeSpec } from '@codemirror/state'
import { optionsOf, type SourceFile } from '@mdconfig/parser/model'

const FRONT_MATTER = /^(---|\+\+\+)\n.*?\n\1\n+/s
const OPENING = /<!--\s*mdconfig:?\s+$/
const CLOSING = /^\s*-->\n{0,2}/

/** The changes that put `setting`, as in `values=typed`, into the options comment. Without one, the option goes. */
export function rewriteOption(document: SourceFile, option: string, setting?: string): ChangeSpec[] {
  const { text } = document.reporter.lines
  const settings = optionsOf(document)
  const own = settings.filter(({ name }) => name === option)
  if (!setting) return own.map(({ start, end }) => removal(text, start, end))
  if (own.length > 0) return own.map(({ start, end }) => ({ from: start, to: end, insert: setting }))
  const last = settings.at(-1)
  if (last) return [{ from: last.end, insert: ` ${setting}` }]
  return [{ from: FRONT_MATTER.exec(text)?.[0].length ?? 0, insert: `<!-- mdconfig ${setting} -->\n\n` }]
}

/** A comment goes with its last setting. */
function removal(text: string, start: number, end: number): ChangeSpec {
  const before = text.slice(0, start)
  const opening = OPENING.exec(before)
  const closing = CLOSING.exec(text.slice(end))
  if (opening && closing) return { from: opening.index, to: end + closing[0].length }
  return { from: before.trimEnd().length, to: end }
}
