import { type EditorState, StateEffect, StateField } from '@codemirror/state'
import { type OpenConfig, openText } from '@mdconfig/language-server/service'
import type { FormatOptions } from '@mdconfig/parser'

export const giveOptions = StateEffect.define<FormatOptions>()

/** Holds the options that came with a link. As with plugin options, the options comment in the text wins. */
export const givenOptions = StateField.define<FormatOptions>({
  create: () => ({}),
  update: (options, { effects }) => effects.find((effect) => effect.is(giveOptions))?.value ?? options,
})

/** Holds the editor's text, parsed by the language service. */
export const openConfig = StateField.define<OpenConfig>({
  create: parseState,
  update(config, { docChanged, startState, state }) {
    const optionsChanged = startState.field(givenOptions) !== state.field(givenOptions)
    if (docChanged || optionsChanged) return parseState(state)
    return config
  },
})

function parseState(state: EditorState): OpenConfig {
  return openText(state.doc.toString(), state.field(givenOptions))
}

/** A position in the language service, which counts lines and characters from 0. */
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
