import { overlaps, type Path } from '../../base/data/path.ts'
import type { Value } from '../../base/data/value.ts'
import type { DeclaredType } from '../../read/model/declared-type.ts'
import { nameOfDeclared, parserFor } from '../../read/types/declared.ts'
import type { Env, SettingBinding, Site, TemplateBinding } from '../../runtime/bindings.ts'
import { type FilledConfig, isDeferred } from '../../runtime/load.ts'
import type { LoadError } from '../../runtime/load-error.ts'
import { applyNestedRows } from '../../runtime/nested-rows.ts'
import { parseFlag, parseNumber, type TextParser, withExactNumbers } from '../../runtime/parsers.ts'
import { withPlatformCasing } from '../../runtime/platform-casing.ts'
import { readSecret } from '../../runtime/secret-files.ts'
import { describeTypo, fillSettings } from '../../runtime/settings.ts'
import { fillTemplates, type TextParsers } from '../../runtime/templates.ts'
import type { ResolvedConfig } from '../resolved-config.ts'
import {
  canRoundNumbers,
  findBindings,
  locateRow,
  nestedTypesOf,
  type RuntimeBinding,
  valueWithSlots,
} from './bindings.ts'
import { placeholderFor } from './placeholder.ts'

export interface ResolveOptions {
  /** Receives each error that `MDCONFIG_DEFER=1` postpones. Without this list, no error is postponed. */
  deferred?: LoadError[] | undefined
  /** Reads only the variables that decide the value at this path. */
  only?: Path
}

/** Reads the variables now, as a generated module would when it runs. Returns the paths of the secrets. */
export function resolveVariables(config: ResolvedConfig, env: Env, options: ResolveOptions = {}): Path[] {
  const { deferred, only = [] } = options
  const bindings = findBindings(config).filter((binding) => overlaps(binding.path, only))
  fillBindings(config, bindings, withPlatformCasing(env), deferred)
  return bindings.filter((binding) => binding.setting?.isSecret).map((binding) => binding.path)
}

/** Writes the values of some bindings into `config.value`, and reports each error at its row or value. */
export function fillBindings(
  config: ResolvedConfig,
  bindings: RuntimeBinding[],
  env: Env,
  deferred?: LoadError[],
): void {
  if (bindings.length === 0) return
  const { value, errors } = fillValue(config, bindings, env)
  config.value = value

  const bindingsBySite = new Map<Site | undefined, RuntimeBinding>()
  for (const binding of bindings) {
    config.resolvedNodes.add(binding.node)
    config.redactedPaths.push(binding.path)
    bindingsBySite.set(binding.template, binding).set(binding.setting, binding)
  }
  for (const error of errors) {
    const binding = bindingsBySite.get(error.site) as RuntimeBinding
    if (deferred && isDeferred(error, env)) {
      deferred.push(error)
    } else {
      reportLoadError(config, binding, error)
    }
  }
}

/** Does what the function `fill` of a generated module does. */
export function fillValue(
  config: ResolvedConfig,
  bindings: RuntimeBinding[],
  env: Env,
): FilledConfig & { value: Value } {
  const parsers: TextParsers = { number: parseNumber, flag: parseFlag }
  const templates: TemplateBinding[] = []
  const settings: SettingBinding[] = []
  for (const binding of bindings) {
    const { template, setting, declared } = binding
    const placeholder = placeholderFor(binding)
    if (template) templates.push(Object.assign(template, { placeholder }))
    if (setting) settings.push(Object.assign(setting, { placeholder }))
    const site = template ?? setting
    if (site && declared) parsers[site.type] ??= variableParserFor(declared)
    for (const type of nestedTypesOf(binding)) parsers[nameOfDeclared(type)] ??= variableParserFor(type)
  }

  const value = valueWithSlots(config, bindings)
  const templateErrors = fillTemplates(value, templates, env, parsers)
  const features = { applyNestedRows, readSecret, describeTypo }
  const errors = fillSettings(value, settings, env, parsers, templateErrors, features)
  return { value, errors, sites: [...settings, ...templates] }
}

function variableParserFor(declared: DeclaredType): TextParser {
  const parse = parserFor(declared)
  return canRoundNumbers(declared) ? withExactNumbers(parse) : parse
}

function reportLoadError(config: ResolvedConfig, { node, template }: RuntimeBinding, error: LoadError): void {
  const { code, message, hint } = error
  if (error.site === template || !node.setting) {
    const file = node.file ?? config.main
    file.reporter.report(code, node, { message, hint })
    return
  }
  const row = locateRow(node, node.setting)
  const file = row.file ?? config.main
  file.reporter.report(code, row, { message, hint })
}
