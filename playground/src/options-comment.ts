import type { ChangeSpec } from '@codemirror/state'
import { optionsOf, type SourceFile } from '@mdconfig/parser/model'

/** Matches YAML or TOML front matter, with the blank lines after it. */
const FRONT_MATTER = /^(---|\+\+\+)\n.*?\n\1\n+/s
/** Matches a text that ends in `<!-- mdconfig `. */
const OPENING = /<!--\s*mdconfig:?\s+$/
/** Matches a text that starts with ` -->`, and up to two line breaks after it. */
const CLOSING = /^\s*-->\n{0,2}/

/** Returns the changes that write a setting such as `values=typed`. Without a setting, they remove the option. */
export function rewriteOption(file: SourceFile, option: string, setting?: string): ChangeSpec[] {
  const { text } = file.reporter.lines
  const allOptions = optionsOf(file)
  const existing = allOptions.filter(({ name }) => name === option)
  if (!setting) return existing.map(({ start, end }) => removeOption(text, start, end))
  if (existing.length > 0) return existing.map(({ start, end }) => ({ from: start, to: end, insert: setting }))

  const lastOption = allOptions.at(-1)
  if (lastOption) return [{ from: lastOption.end, insert: ` ${setting}` }]
  const afterFrontMatter = FRONT_MATTER.exec(text)?.[0].length ?? 0
  return [{ from: afterFrontMatter, insert: `<!-- mdconfig ${setting} -->\n\n` }]
}

/** Removing the only option of a comment removes the whole comment. */
function removeOption(text: string, start: number, end: number): ChangeSpec {
  const before = text.slice(0, start)
  const opening = OPENING.exec(before)
  const closing = CLOSING.exec(text.slice(end))
  if (opening && closing) return { from: opening.index, to: end + closing[0].length }
  return { from: before.trimEnd().length, to: end }
}
