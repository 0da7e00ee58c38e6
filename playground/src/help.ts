import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  startCompletion,
} from '@codemirror/autocomplete'
import type { EditorState, Extension } from '@codemirror/state'
import { Decoration, type DecorationSet, EditorView, hoverTooltip, type Tooltip } from '@codemirror/view'
import { completions, hover, tokens } from '@mdconfig/language-server/service'
import { create } from './dom.ts'
import { givenOptions, offsetAt, openConfig, positionAt } from './open-config.ts'

const NOT_DATA = Decoration.mark({ class: 'not-data' })

/** Dimmed prose, hover and completion, from the service that editors use. */
export const help: Extension = [
  givenOptions,
  openConfig,
  EditorView.decorations.compute([openConfig], dimProse),
  hoverTooltip(describe, { hideOnChange: true }),
  autocompletion({ override: [complete], icons: false }),
]

function dimProse(state: EditorState): DecorationSet {
  const prose = tokens(state.field(openConfig)).filter(({ kind }) => kind === 'prose' || kind === 'comment')
  return Decoration.set(
    prose.map((token) => NOT_DATA.range(offsetAt(state, token), offsetAt(state, token) + token.length)),
  )
}

function describe({ state }: EditorView, offset: number): Tooltip | null {
  const text = hover(state.field(openConfig), positionAt(state, offset), 'plaintext')?.contents.value
  if (!text) return null
  return {
    pos: offset,
    above: true,
    create: () => ({ dom: create('code', { className: 'reading' }, text) }),
  }
}

function complete({ state, pos }: CompletionContext): CompletionResult | null {
  const items = completions(state.field(openConfig), positionAt(state, pos))
  const first = items[0]?.textEdit
  if (!first || !('range' in first)) return null
  const options = items.map(({ label, detail = '', textEdit }) => {
    const insert = textEdit?.newText ?? label
    const apply = (view: EditorView, _: unknown, from: number, to: number): void => {
      view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length } })
      if (insert.endsWith('=')) startCompletion(view)
    }
    return { label, detail, apply }
  })
  return { from: offsetAt(state, first.range.start), options }
}
