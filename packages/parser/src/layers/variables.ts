import type { Document } from '../model/document.ts'
import type { Origin } from '../model/origin.ts'
import type { Env, Use, Variable } from '../model/template.ts'
import { errorOf } from '../runtime/fault.ts'
import { guard } from '../runtime/place.ts'
import { fillVariables } from '../runtime/variables.ts'
import { READERS } from '../type/text.ts'

/** Each value of a merged document that still waits for a variable. */
export function usesOf(config: Document): Map<Use, Origin> {
  const uses = new Map<Use, Origin>()
  const visit = (origin: Origin, path: Use['path']): void => {
    const { template, document = config } = origin
    if (template && !config.filled.has(origin)) {
      const { line, column } = document.reporter.lines.position(origin.start)
      uses.set({ path, ...template, file: document.reporter.file ?? 'config', line, column }, origin)
    }
    for (const [index, element] of origin.elements?.entries() ?? []) visit(element, [...path, index])
    for (const { key, origin: inner } of origin.entries ?? []) visit(inner, [...path, key.name])
  }
  if (config.hasVariables) visit(config.whole, [])
  return uses
}

/** Reads every variable now. With `mayDefer`, `MDCONFIG_DEFER=1` makes a missing one throw when its key is read. */
export function resolveVariables(config: Document, env: Env, mayDefer = false): void {
  fill(config, usesOf(config), env, mayDefer)
}

/** What a bundler does: it inlines the public variables, and in a build for the browser refuses all others. */
export function inlinePublicVariables(config: Document, env: Env, isForBrowser: boolean): void {
  const uses = usesOf(config)
  const inlined = new Map<Use, Origin>()
  for (const [use, origin] of uses) {
    const { document = config } = origin
    const names = [...(config.directives.public ?? []), ...(document.directives.public ?? [])]
    const isSecret = (part: string | Variable): part is Variable =>
      typeof part !== 'string' && !names.includes(part.name)
    const secrets = use.parts.filter(isSecret)
    if (secrets.length === 0) inlined.set(use, origin)
    else if (isForBrowser) for (const { name } of secrets) document.reporter.report('secret-in-browser', origin, name)
    else if (origin.template)
      origin.template.parts = use.parts.map((part) => (isSecret(part) ? part : textOf(config, part, use, origin, env)))
  }
  fill(config, inlined, env, false)
}

/** The text of one public part of a value that has secret ones too. */
function textOf(config: Document, part: string | Variable, use: Use, origin: Origin, env: Env): string {
  const holder = ['']
  for (const { message, hint } of fillVariables(holder, [{ ...use, parts: [part], path: [0] }], env, {}))
    (origin.document ?? config).reporter.report('missing-variable', origin, { message, hint })
  return holder.join('')
}

function fill(config: Document, uses: Map<Use, Origin>, env: Env, mayDefer: boolean): void {
  if (uses.size === 0) return
  const list = [...uses.keys()]
  for (const origin of uses.values()) config.filled.add(origin)
  for (const { path } of list) config.hidden.push(path)
  for (const fault of fillVariables(config.whole.value, list, env, READERS)) {
    const { use, code, message, hint } = fault
    const origin = uses.get(use) as Origin
    if (mayDefer && code === 'missing-variable' && env.MDCONFIG_DEFER === '1')
      guard(config.whole.value, use.path, errorOf([fault]))
    else (origin.document ?? config).reporter.report(code, origin, { message, hint })
  }
}
