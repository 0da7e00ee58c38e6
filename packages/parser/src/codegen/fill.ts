import type { DeclaredType } from '../read/model/declared-type.ts'
import { parserKeyFor, parserNamesFor } from '../read/types/declared.ts'
import { canRoundNumbers, needsEnvironment, nestedTypesOf, type RuntimeBinding } from '../resolve/variables/bindings.ts'
import { placeholderFor } from '../resolve/variables/placeholder.ts'
import { referencedRows } from '../resolve/variables/row-references.ts'
import type { BindingSite } from '../runtime/bindings.ts'
import type { SettingFeatures } from '../runtime/settings.ts'
import { isSetByVitest } from '../runtime/vitest.ts'
import type { InlineHelpers } from './inline-helpers.ts'
import { literal, withoutFolders } from './names.ts'
import { sitesExpression } from './sites.ts'

/**
 * Returns the declaration of the function `fill`, which writes the variables into a value and returns a `FilledConfig`.
 * It contains only the parsers and features that `bindings` need.
 */
export function fillFunction(bindings: readonly RuntimeBinding[], helpers: InlineHelpers): string {
  const body = [`var parsers = ${parsersExpression(bindings, helpers)};`, 'var errors = [], warnings = [];']
  const rowTexts = referencedRows(bindings).length > 0 ? ', rowTexts' : ''
  if (bindings.some((binding) => binding.template)) {
    body.push(`errors = ${helpers.use('fillTemplates')}(value, templates, env, parsers, warnings${rowTexts});`)
  }
  if (bindings.some((binding) => binding.setting)) {
    const features = settingFeatures(bindings, helpers)
    if (needsEnvironment(bindings))
      body.push(`errors = ${helpers.use('dropDefaults')}(value, settings, active, errors);`)
    body.push(`errors = ${helpers.use('fillSettings')}(value, settings, env, parsers, errors, warnings, ${features});`)
  }
  if (bindings.some((binding) => binding.setting?.condition)) {
    const active = needsEnvironment(bindings) ? 'active' : '[]'
    body.push(`errors = ${helpers.use('checkConditions')}(value, settings, env, ${active}, errors);`)
  }
  body.push('return { value, errors, warnings, sites: settings.concat(templates) };')
  const parameters = `value, templates, settings, env${needsEnvironment(bindings) ? ', active' : ''}`
  if (!rowTexts) return `function fill(${parameters}) {\n${body.join('\n')}\n}`
  const fillOnce = `function (value, rowTexts) {\n${body.join('\n')}\n}`
  const call = `${helpers.use('fillWithRows')}(value, rows || [], ${fillOnce})`
  return `function fill(${parameters}, rows) {\nreturn ${call};\n}`
}

/** Whether any value is a string or a list of strings, which are the types that keep a variable's damage. */
export function canWarn(bindings: readonly RuntimeBinding[]): boolean {
  return bindings.some(({ template, setting }) => /^(string|secret)/.test((template ?? setting)?.type ?? ''))
}

/** Returns a call of `fill` for one environment. `value` is the code of its value, and `hasActive` says whether the module has the variable `active`. */
export function fillCall(
  value: string,
  bindings: readonly RuntimeBinding[],
  hasSchema: boolean,
  hasActive: boolean,
): string {
  const templates: BindingSite[] = []
  const settings: BindingSite[] = []
  for (const binding of bindings) {
    const placeholder = hasSchema ? placeholderFor(binding) : undefined
    const { template, setting } = binding
    if (template) templates.push({ ...template, file: withoutFolders(template.file), placeholder })
    if (setting) settings.push({ ...setting, file: withoutFolders(setting.file), placeholder })
  }
  const rows = referencedRows(bindings)
  const rowPaths = rows.length > 0 ? `, ${literal(rows, 0)}` : ''
  return `fill(${value}, ${sitesExpression(templates)}, ${sitesExpression(settings)}, env${hasActive ? ', active' : ''}${rowPaths})`
}

function parsersExpression(bindings: readonly RuntimeBinding[], helpers: InlineHelpers): string {
  const parsers = new Map<string, string>()
  for (const binding of bindings) {
    const { declared } = binding
    const type = (binding.template ?? binding.setting)?.type ?? 'string'
    if (declared) parsers.set(type, parserExpression(declared, helpers))
    else if (type !== 'string') parsers.set(type, helpers.use(type === 'boolean' ? 'parseBoolean' : 'parseNumber'))
    for (const nested of nestedTypesOf(binding)) parsers.set(parserKeyFor(nested), parserExpression(nested, helpers))
  }
  return `{${Array.from(parsers, ([type, parser]) => `${literal(type)}: ${parser}`).join(', ')}}`
}

function parserExpression(declared: DeclaredType, helpers: InlineHelpers): string {
  const { item, list } = parserNamesFor(declared)
  const { unit, range, allowsEmpty } = declared
  let parser: string
  if (unit) parser = `${helpers.use('durationParser')}(${literal(unit)})`
  else parser = typeof item === 'string' ? helpers.use(item) : `${helpers.use('choiceParser')}(${literal(item, 0)})`
  if (range) parser = `${helpers.use('withinRange')}(${parser}, ${JSON.stringify(range)})`
  if (allowsEmpty) parser = `${helpers.use('orEmpty')}(${parser})`
  if (list) parser = `${helpers.use(list)}(${parser})`
  if (declared.name === 'url') return `${helpers.use('withoutComment')}(${parser})`
  return canRoundNumbers(declared) ? `${helpers.use('withExactNumbers')}(${parser})` : parser
}

/** Returns the `SettingFeatures` that the rows need, as an object literal. */
function settingFeatures(bindings: readonly RuntimeBinding[], helpers: InlineHelpers): string {
  const rows = bindings.map((binding) => binding.setting).filter((row) => row?.name)
  const features: (keyof SettingFeatures)[] = []
  if (rows.some((row) => row?.rows)) features.push('applyNestedRows')
  if (rows.some((row) => row?.merges)) features.push('mergeObject')
  if (rows.some((row) => row?.oldNames)) features.push('chooseName')
  if (rows.some((row) => row?.readsFile)) features.push('readSecret')
  if (rows.some((row) => row?.unset === 'required')) features.push('describeTypo')
  if (rows.some((row) => isSetByVitest(row?.name))) features.push('describeVitest')
  return `{${features.map((name) => `${name}: ${helpers.use(name)}`).join(', ')}}`
}
