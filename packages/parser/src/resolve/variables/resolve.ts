import { formatPath, type Path } from '../../base/data/path.ts'
import type { Document } from '../../read/model/source-file.ts'
import { variablesIn } from '../../read/model/template.ts'
import { readerOf } from '../../read/types/declared.ts'
import type { Env, Use, Variable } from '../../runtime/bindings.ts'
import { caseless } from '../../runtime/caseless.ts'
import { errorOf, type Fault } from '../../runtime/load-error.ts'
import { readFlag, readNumber } from '../../runtime/parsers.ts'
import { guard } from '../../runtime/properties.ts'
import { fillSettings, nearVariable, secretText } from '../../runtime/settings.ts'
import { fillVariables, type Readers } from '../../runtime/templates.ts'
import { namesOf, valueWithSlots, type Waiting, waitingIn } from './bindings.ts'

export interface Resolving {
  /** Lets `MDCONFIG_DEFER=1` make a missing variable throw when its key is read. */
  mayDefer?: boolean
  /** Reads only the variables that decide the value at this path. */
  only?: Path
}

/** Reads the variables now. Gives the paths of the secrets. */
export function resolveVariables(config: Document, env: Env, { mayDefer = false, only = [] }: Resolving = {}): Path[] {
  const waiting = waitingIn(config).filter(({ path }) => path.every((step, at) => step === (only[at] ?? step)))
  fill(config, waiting, caseless(env), mayDefer)
  return waiting.flatMap(({ path, setting }) => (setting?.isSecret ? [path] : []))
}

/** What a bundler does: it inlines the public variables, and in a build for the browser refuses all others. */
export function inlinePublicVariables(config: Document, env: Env, isForBrowser: boolean): void {
  const inlined = waitingIn(config).filter((waiting) => {
    const { origin, path, template, setting } = waiting
    const { document = config } = origin
    const names = publicNames(config, waiting)
    const secrets = namesOf(waiting).filter((name) => !names.includes(name))
    if (setting?.isSecret && !setting.name) secrets.push(formatPath(path))
    // A key that must yet be set is the running program's to miss.
    if (secrets.length === 0) return isForBrowser || namesOf(waiting).length > 0
    const isKept = (part: string | Variable): boolean =>
      typeof part === 'string' || variablesIn([part]).some(({ name }) => !names.includes(name))
    if (isForBrowser)
      for (const name of secrets) {
        const row = name === setting?.name ? origin.setting : undefined
        const { reporter } = row ? (row.document ?? config) : document
        reporter.report('secret-in-browser', row?.rows[0].name ?? origin, {
          name,
          isSecret: setting?.isSecret === true,
        })
      }
    else if (origin.template && template)
      origin.template.parts = template.parts.map((part) =>
        isKept(part) ? part : textOf(config, waiting, { ...template, parts: [part] }, env),
      )
    return false
  })
  fill(config, inlined, env, false)
}

/** Reports each secret that `public` names. */
export function refusePublicSecrets(config: Document): void {
  if (!config.documents.some(({ directives }) => directives.public)) return
  for (const waiting of waitingIn(config)) {
    const { setting } = waiting.origin
    const name = waiting.setting?.isSecret && namesOf(waiting).find((one) => publicNames(config, waiting).includes(one))
    if (name && setting)
      (setting.document ?? config).reporter.report('bad-option', setting.rows[0].name, {
        message: `${name} is a secret, so it cannot be public`,
        hint: 'take it out of "public" or, if anyone may see it, make its type string',
      })
  }
}

function publicNames(config: Document, { origin }: Waiting): string[] {
  return [config, origin.document, origin.setting?.document].flatMap((document) => document?.directives.public ?? [])
}

/** The text of one public part of a value that has secret ones too. */
function textOf(config: Document, { origin }: Waiting, use: Use, env: Env): string {
  const holder = ['']
  for (const { message, hint } of fillVariables(holder, [{ ...use, path: [0] }], env, {}))
    (origin.document ?? config).reporter.report('missing-variable', origin, { message, hint })
  return holder.join('')
}

function fill(config: Document, waiting: Waiting[], env: Env, mayDefer: boolean): void {
  if (waiting.length === 0) return
  const value = valueWithSlots(config, waiting)
  config.whole.value = value
  const owners = new Map<Fault['use'] | undefined, Waiting>()
  const readers: Readers = {}
  for (const one of waiting) {
    const { origin, path, declared, template, setting } = one
    config.filled.add(origin)
    config.hidden.push(path)
    owners.set(template, one).set(setting, one)
    if (declared) readers[(template ?? setting)?.type ?? ''] ??= readerOf(declared)
  }
  const templates = waiting.flatMap(({ template }) => template ?? [])
  const settings = waiting.flatMap(({ setting }) => setting ?? [])
  const earlier = fillVariables(value, templates, env, { number: readNumber, flag: readFlag, ...readers })
  for (const fault of fillSettings(value, settings, env, readers, earlier, secretText, nearVariable)) {
    const { use, code, message, hint } = fault
    const { origin, template } = owners.get(use) as Waiting
    const row = use === template ? undefined : origin.setting
    if (mayDefer && code === 'missing-variable' && env.MDCONFIG_DEFER === '1') guard(value, use.path, errorOf([fault]))
    else ((row ?? origin).document ?? config).reporter.report(code, row?.rows[0].name ?? origin, { message, hint })
  }
}
