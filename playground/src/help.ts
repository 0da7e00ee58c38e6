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

const FENCE_LINE = /^(?:`{3,}|~{3,})\w*$/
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
  const contents = hover(state.field(openConfig), positionAt(state, offset))?.contents
  if (typeof contents !== 'object' || !('kind' in contents)) return null
  // The service writes Markdown, with the user's text in code blocks. Without the fences it reads as plain text.
  const lines = contents.value.split('\n').filter((line) => !FENCE_LINE.test(line))
  return {
    pos: offset,
    above: true,
    create: () => ({ dom: create('code', { className: 'reading' }, lines.join('\n')) }),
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
