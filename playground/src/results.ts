import type { FormatOptions } from '@mdconfig/parser'
import type { Compiled } from '@mdconfig/parser/compile'
import { byId } from './dom.ts'
import { createViewer, setText } from './editor.ts'
import { renderPage } from './render-page.ts'
import { valueWithVariables } from './variables.ts'

const outputs = [
  { id: 'value', format: ({ value }: Compiled) => JSON.stringify(value, undefined, 2) },
  { id: 'type', format: (compiled: Compiled) => compiled.declaration().code },
  { id: 'module', format: (compiled: Compiled) => compiled.module().code },
].map((output) => ({ ...output, viewer: createViewer(byId(output.id)) }))

let lastValid: Compiled | undefined

/** Fills a panel. While the text has an error, the panel keeps the last valid result and dims it. */
export function showResult(panel: string, text: string, options: FormatOptions, compiled: Compiled | undefined): void {
  if (compiled) lastValid = compiled
  const output = outputs.find(({ id }) => id === panel)
  const isStale = Boolean(output && lastValid && !compiled)
  byId(panel).classList.toggle('stale', isStale)
  byId('stale-notice').hidden = !isStale
  const readsVariables = panel === 'value' && Boolean(lastValid?.variables.length)
  byId('variables').hidden = !readsVariables

  if (!output) {
    byId('page').replaceChildren(renderPage(text))
  } else if (!lastValid) {
    setText(output.viewer, '// A config with errors gives nothing.')
  } else if (compiled && readsVariables) {
    setText(output.viewer, valueWithVariables(text, options))
  } else {
    setText(output.viewer, output.format(lastValid))
  }
}

/** Clears the last valid result, so that it is not shown for another config. */
export function forgetResult(): void {
  lastValid = undefined
}
