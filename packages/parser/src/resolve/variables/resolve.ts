import { formatPath, type Path } from '../../base/data/path.ts'
import { variablesIn } from '../../read/model/template.ts'
import { parserFor } from '../../read/types/declared.ts'
import type { Env, TemplateBinding, Variable } from '../../runtime/bindings.ts'
import { withPlatformCasing } from '../../runtime/caseless.ts'
import { createStartupError, type LoadError } from '../../runtime/load-error.ts'
import { parseFlag, parseNumber } from '../../runtime/parsers.ts'
import { guard } from '../../runtime/properties.ts'
import { fillSettings, nearVariable, secretText } from '../../runtime/settings.ts'
import { fillTemplates, type TextParsers } from '../../runtime/templates.ts'
import type { ResolvedConfig } from '../resolved-config.ts'
import { findBindings, type RuntimeBinding, valueWithSlots, variableNamesOf } from './bindings.ts'

export interface ResolveOptions {
  /** Lets `MDCONFIG_DEFER=1` make a missing variable throw when its key is read. */
  mayDefer?: boolean
  /** Reads only the variables that decide the value at this path. */
  only?: Path
}

/** Reads the variables now. Gives the paths of the secrets. */
export function resolveVariables(
  config: ResolvedConfig,
  env: Env,
  { mayDefer = false, only = [] }: ResolveOptions = {},
): Path[] {
  const bindings = findBindings(config).filter(({ path }) => path.every((step, at) => step === (only[at] ?? step)))
  fill(config, bindings, withPlatformCasing(env), mayDefer)
  return bindings.flatMap(({ path, setting }) => (setting?.isSecret ? [path] : []))
}

/** What a bundler does: it inlines the public variables, and in a build for the browser refuses all others. */
export function inlinePublicVariables(config: ResolvedConfig, env: Env, isForBrowser: boolean): void {
  const inlined = findBindings(config).filter((bindings) => {
    const { node, path, template, setting } = bindings
    const { file: document = config.main } = node
    const names = publicNames(config, bindings)
    const secrets = variableNamesOf(bindings).filter((name) => !names.includes(name))
    if (setting?.isSecret && !setting.name) secrets.push(formatPath(path))
    // A key that must yet be set is the running program's to miss.
    if (secrets.length === 0) return isForBrowser || variableNamesOf(bindings).length > 0
    const isKept = (part: string | Variable): boolean =>
      typeof part === 'string' || variablesIn([part]).some(({ name }) => !names.includes(name))
    if (isForBrowser)
      for (const name of secrets) {
        const row = name === setting?.name ? node.setting : undefined
        const { reporter } = row ? (row.file ?? config.main) : document
        reporter.report('secret-in-browser', row?.rows[0].name ?? node, {
          name,
          isSecret: setting?.isSecret === true,
        })
      }
    else if (node.template && template)
      node.template.parts = template.parts.map((part) =>
        isKept(part) ? part : textOf(config, bindings, { ...template, parts: [part] }, env),
      )
    return false
  })
  fill(config, inlined, env, false)
}

/** Reports each secret that `public` names. */
export function reportPublicSecrets(config: ResolvedConfig): void {
  if (!config.files.some(({ directives }) => directives.public)) return
  for (const bindings of findBindings(config)) {
    const { setting } = bindings.node
    const name =
      bindings.setting?.isSecret && variableNamesOf(bindings).find((one) => publicNames(config, bindings).includes(one))
    if (name && setting)
      (setting.file ?? config.main).reporter.report('bad-option', setting.rows[0].name, {
        message: `${name} is a secret, so it cannot be public`,
        hint: 'take it out of "public" or, if anyone may see it, make its type string',
      })
  }
}

function publicNames(config: ResolvedConfig, { node }: RuntimeBinding): string[] {
  return [config.main, node.file, node.setting?.file].flatMap((document) => document?.directives.public ?? [])
}

/** The text of one public part of a value that has secret ones too. */
function textOf(config: ResolvedConfig, { node }: RuntimeBinding, use: TemplateBinding, env: Env): string {
  const holder = ['']
  for (const { message, hint } of fillTemplates(holder, [{ ...use, path: [0] }], env, {}))
    (node.file ?? config.main).reporter.report('missing-variable', node, { message, hint })
  return holder.join('')
}

function fill(config: ResolvedConfig, bindings: RuntimeBinding[], env: Env, mayDefer: boolean): void {
  if (bindings.length === 0) return
  const value = valueWithSlots(config, bindings)
  config.mergedRoot.value = value
  const owners = new Map<LoadError['use'] | undefined, RuntimeBinding>()
  const readers: TextParsers = {}
  for (const one of bindings) {
    const { node, path, declared, template, setting } = one
    config.resolvedNodes.add(node)
    config.redactedPaths.push(path)
    owners.set(template, one).set(setting, one)
    if (declared) readers[(template ?? setting)?.type ?? ''] ??= parserFor(declared)
  }
  const templates = bindings.flatMap(({ template }) => template ?? [])
  const settings = bindings.flatMap(({ setting }) => setting ?? [])
  const earlier = fillTemplates(value, templates, env, { number: parseNumber, flag: parseFlag, ...readers })
  for (const fault of fillSettings(value, settings, env, readers, earlier, secretText, nearVariable)) {
    const { use, code, message, hint } = fault
    const { node, template } = owners.get(use) as RuntimeBinding
    const row = use === template ? undefined : node.setting
    if (mayDefer && code === 'missing-variable' && env.MDCONFIG_DEFER === '1')
      guard(value, use.path, createStartupError([fault]))
    else ((row ?? node).file ?? config.main).reporter.report(code, row?.rows[0].name ?? node, { message, hint })
  }
}
