import type { FormatOptions } from '@mdconfig/parser'
import type { Compiled } from '@mdconfig/parser/compile'
import { byId } from './dom.ts'
import { createViewer, setText } from './editor.ts'
import { renderPage } from './render-page.ts'
import { valueWithVariables } from './variables.ts'

const outputs = [
  { id: 'value', of: ({ value }: Compiled) => JSON.stringify(value, undefined, 2) },
  { id: 'type', of: (compiled: Compiled) => compiled.declaration().code },
  { id: 'module', of: (compiled: Compiled) => compiled.module().code },
].map((output) => ({ ...output, viewer: createViewer(byId(output.id)) }))

let lastGood: Compiled | undefined

/** Fills a panel. While the text has an error, the last result without one stays, dimmed. */
export function showResult(panel: string, text: string, options: FormatOptions, compiled: Compiled | undefined): void {
  lastGood = compiled ?? lastGood
  const output = outputs.find(({ id }) => id === panel)
  const isStale = Boolean(output && lastGood && !compiled)
  byId(panel).classList.toggle('stale', isStale)
  byId('stale-notice').hidden = !isStale
  const readsVariables = panel === 'value' && Boolean(lastGood?.variables.length)
  byId('variables').hidden = !readsVariables
  if (output && compiled && readsVariables) setText(output.viewer, valueWithVariables(text, options))
  else if (output) setText(output.viewer, lastGood ? output.of(lastGood) : '// A config with errors gives nothing.')
  else byId('page').replaceChildren(renderPage(text))
}

/** Another config must not show this one's result. */
export function forgetResult(): void {
  lastGood = undefined
}
