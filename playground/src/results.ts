import type { Diagnostic } from '@mdconfig/parser'
import type { Compiled } from '@mdconfig/parser/compile'
import { byId, create } from './dom.ts'
import { createViewer, setText } from './editor.ts'
import { findComments, findRuntimeCode, fold } from './folds.ts'
import type { Outcome } from './variables.ts'

export type Panel = 'type' | 'value' | 'module'

const viewers = {
  type: createViewer(byId('type')),
  value: createViewer(byId('value')),
  module: createViewer(byId('module')),
}

let lastValid: Outcome | undefined

/** Fills a panel. While the text has an error, the panel keeps the last valid result and dims it. */
export function showResult(panel: Panel, outcome: Outcome): void {
  if (outcome.compiled) lastValid = outcome
  const isStale = Boolean(lastValid && !outcome.compiled)
  byId(panel).classList.toggle('stale', isStale)
  byId('stale-notice').hidden = !isStale
  byId('module-note').hidden = panel !== 'module'
  byId('variables').hidden = !lastValid?.compiled?.variables.length
  showStartupErrors(panel === 'value' ? outcome.startupErrors : [])

  if (!lastValid?.compiled) setText(viewers[panel], '// Fix the errors in the config to see the result.')
  else if (panel === 'type') showType(lastValid.compiled)
  else if (panel === 'value') showValue(lastValid)
  else void showModule(lastValid.compiled)
}

/** Clears the last valid result, so that it is not shown for another config. */
export function forgetResult(): void {
  lastValid = undefined
}

function showStartupErrors(errors: readonly Diagnostic[]): void {
  byId('startup-error').hidden = errors.length === 0
  byId('startup-messages').replaceChildren(...errors.map(({ message }) => create('li', {}, message)))
}

function showType(compiled: Compiled): void {
  const { code } = compiled.declaration()
  setText(viewers.type, code)
  fold(viewers.type, findComments(code))
}

function showValue({ value, startupErrors }: Outcome): void {
  setText(viewers.value, startupErrors.length > 0 ? '' : JSON.stringify(value, undefined, 2))
}

async function showModule(compiled: Compiled): Promise<void> {
  const { formatModule } = await import('./format-module.ts')
  const code = await formatModule(compiled.module().code)
  // The config may have changed in the meantime.
  if (compiled !== lastValid?.compiled) return
  setText(viewers.module, code)
  fold(viewers.module, findRuntimeCode(code))
}
