import { overlaps, type Path } from '../../base/data/path.ts'
import type { Value } from '../../base/data/value.ts'
import type { DeclaredType } from '../../read/model/declared-type.ts'
import { parserFor, parserKeyFor } from '../../read/types/declared.ts'
import type { Env, SettingBinding, Site, TemplateBinding } from '../../runtime/bindings.ts'
import { type ActiveEnvironments, checkConditions, dropDefaults } from '../../runtime/conditions.ts'
import { type LoadWarning, withoutComment } from '../../runtime/damaged-values.ts'
import { chooseEnvironment } from '../../runtime/environment.ts'
import { type FilledConfig, isDeferred, withDeferHint } from '../../runtime/load.ts'
import type { LoadError } from '../../runtime/load-error.ts'
import { mergeObject } from '../../runtime/merge-object.ts'
import { applyNestedRows } from '../../runtime/nested-rows.ts'
import { chooseName } from '../../runtime/old-names.ts'
import { parseBoolean, parseNumber, type TextParser, withExactNumbers } from '../../runtime/parsers.ts'
import { withPlatformCasing } from '../../runtime/platform-casing.ts'
import { fillWithRows } from '../../runtime/row-references.ts'
import { readSecret } from '../../runtime/secret-files.ts'
import { describeTypo, fillSettings } from '../../runtime/settings.ts'
import { fillTemplates, type TextParsers } from '../../runtime/templates.ts'
import { describeVitest } from '../../runtime/vitest.ts'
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
import { referencedRows, withDependencies } from './row-references.ts'

export interface ResolveOptions {
  /** Receives each error that `MDCONFIG_DEFER=1` postpones. Without this list, no error is postponed. */
  deferred?: LoadError[] | undefined
  /** Reads only the variables that decide the value at this path. */
  only?: Path
}

/** Reads the variables now, as a generated module would when it runs. Returns the paths of the secrets. */
export function resolveVariables(config: ResolvedConfig, env: Env, options: ResolveOptions = {}): Path[] {
  const { deferred, only = [] } = options
  const all = findBindings(config)
  const requested = all.filter((binding) => overlaps(binding.path, only))
  const bindings = withDependencies(requested, all)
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
  const { value, errors, warnings } = fillValue(config, bindings, env)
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
      reportLoadError(config, binding, deferred ? withDeferHint(error, env) : error)
    }
  }
  // A variable that several values use gets one warning.
  for (const warning of new Map(warnings.map((item) => [item.message, item])).values()) {
    const { file, span } = locate(config, bindingsBySite.get(warning.site) as RuntimeBinding, warning.site)
    if (warning.isOldName)
      file.reporter.report('old-name', span, { message: warning.message, hint: 'rename it where it is set' })
    else
      file.reporter.report('damaged-variable', span, { message: warning.message, hint: 'remove them where it is set' })
  }
}

/** Does what the function `fill` of a generated module does. */
export function fillValue(
  config: ResolvedConfig,
  bindings: RuntimeBinding[],
  env: Env,
  environments: ActiveEnvironments = [config.requestedEnvironment ?? chooseEnvironment(undefined, env).name],
): FilledConfig & { value: Value } {
  const parsers: TextParsers = { number: parseNumber, boolean: parseBoolean }
  const templates: TemplateBinding[] = []
  const settings: SettingBinding[] = []
  for (const binding of bindings) {
    const { template, setting, declared } = binding
    const placeholder = placeholderFor(binding)
    if (template) templates.push(Object.assign(template, { placeholder }))
    if (setting) settings.push(Object.assign(setting, { placeholder }))
    const site = template ?? setting
    if (site && declared) parsers[site.type] ??= variableParserFor(declared)
    for (const type of nestedTypesOf(binding)) parsers[parserKeyFor(type)] ??= variableParserFor(type)
  }

  const features = { applyNestedRows, mergeObject, chooseName, readSecret, describeTypo, describeVitest }
  const fill = (value: unknown, rowTexts?: Env) => {
    const warnings: LoadWarning[] = []
    let errors = fillTemplates(value, templates, env, parsers, warnings, rowTexts)
    errors = dropDefaults(value, settings, environments, errors)
    errors = fillSettings(value, settings, env, parsers, errors, warnings, features)
    errors = checkConditions(value, settings, env, environments, errors)
    return { value: value as Value, errors, warnings, sites: [...settings, ...templates] }
  }
  const value = valueWithSlots(config, bindings)
  const rows = referencedRows(bindings)
  return rows.length > 0 ? fillWithRows(value, rows, fill) : fill(value)
}

function variableParserFor(declared: DeclaredType): TextParser {
  const parse = parserFor(declared)
  if (declared.name === 'url') return withoutComment(parse)
  return canRoundNumbers(declared) ? withExactNumbers(parse) : parse
}

function reportLoadError(config: ResolvedConfig, binding: RuntimeBinding, error: LoadError): void {
  const { code, message, hint } = error
  const { file, span } = locate(config, binding, error.site)
  file.reporter.report(code, span, { message, hint })
}

/** Returns where a diagnostic points: at the value for a template, and at the row for a setting. */
function locate(config: ResolvedConfig, { node, template }: RuntimeBinding, site: Site) {
  const span = site === template || !node.setting ? node : locateRow(node, node.setting)
  return { file: span.file ?? config.main, span }
}
