import { type EditorState, StateEffect, StateField } from '@codemirror/state'
import { type OpenConfig, openText } from '@mdconfig/language-server/service'
import type { FormatOptions } from '@mdconfig/parser'

export const giveOptions = StateEffect.define<FormatOptions>()

/** The options that a link gives beside its text. As in a plugin, the text's own comment wins. */
export const givenOptions = StateField.define<FormatOptions>({
  create: () => ({}),
  update: (options, { effects }) => effects.find((effect) => effect.is(giveOptions))?.value ?? options,
})

/** The editor's text as the language service has read it. */
export const openConfig = StateField.define<OpenConfig>({
  create: read,
  update: (config, { docChanged, startState, state }) =>
    docChanged || startState.field(givenOptions) !== state.field(givenOptions) ? read(state) : config,
})

function read(state: EditorState): OpenConfig {
  return openText(state.doc.toString(), state.field(givenOptions))
}

/** A place as the service counts it, from 0. */
export interface Position {
  line: number
  character: number
}

export function positionAt({ doc }: EditorState, offset: number): Position {
  const { number, from } = doc.lineAt(offset)
  return { line: number - 1, character: offset - from }
}

export function offsetAt({ doc }: EditorState, { line, character }: Position): number {
  const { from, to } = doc.line(Math.min(line + 1, doc.lines))
  return Math.min(from + character, to)
}
