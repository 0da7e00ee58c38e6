import type { Path } from '../base/data/path.ts'
import type { Value } from '../base/data/value.ts'
import type { DeclaredType } from '../read/model/declared-type.ts'
import { nameOfDeclared, parserNamesFor } from '../read/types/declared.ts'
import { canRoundNumbers, nestedTypesOf, type RuntimeBinding } from '../resolve/variables/bindings.ts'
import { placeholderFor } from '../resolve/variables/placeholder.ts'
import { secretPathsOf } from '../resolve/variables/resolve.ts'
import type { BindingSite } from '../runtime/bindings.ts'
import { InlineHelpers } from './inline-helpers.ts'
import { literal, parsedLiteral } from './names.ts'

/** A bundler's `define` replaces `process`, `process.env` and `globalThis.process.env`, but not this spelling. */
const PROCESS_ENV = 'Object(Object(globalThis).process).env || {}'
const FOLDERS_OF_ABSOLUTE_PATH = /^(?:[a-z]:)?[\\/](?:.*[\\/])?/i

/** Says that the module applies its variable `schema`, and which values come from overrides and must stay out of messages. */
export interface SchemaAtLoad {
  overriddenPaths: Path[]
}

/** Returns an expression that reads the variables as the module loads, and gives the finished config. */
export function loadExpression(value: Value, bindings: readonly RuntimeBinding[], schema?: SchemaAtLoad): string {
  const helpers = new InlineHelpers()
  const templates: BindingSite[] = []
  const settings: BindingSite[] = []
  const parsers = new Map<string, string>()
  for (const binding of bindings) {
    const placeholder = schema ? placeholderFor(binding) : undefined
    for (const site of [binding.template, binding.setting]) {
      if (!site) continue
      const sites = site === binding.template ? templates : settings
      sites.push({ ...site, file: withoutFolders(site.file), placeholder })
      const parser = parserExpression(site.type, binding.declared, helpers)
      if (parser) parsers.set(site.type, `${literal(site.type)}: ${parser}`)
    }
    for (const declared of nestedTypesOf(binding)) {
      const type = nameOfDeclared(declared)
      parsers.set(type, `${literal(type)}: ${parserExpression(type, declared, helpers)}`)
    }
  }

  const body = [
    `var env = ${helpers.use('withPlatformCasing')}(processEnv);`,
    `var parsers = {${[...parsers.values()].join(', ')}};`,
    `var errors = ${templates.length > 0 ? `${helpers.use('fillTemplates')}(value, templates, env, parsers)` : '[]'};`,
  ]
  if (settings.length > 0) {
    const features = settingFeatures(bindings, helpers)
    body.push(`errors = ${helpers.use('fillSettings')}(value, settings, env, parsers, errors, ${features});`)
  }
  body.push(`return ${finishExpression(secretPathsOf(bindings), schema, helpers)};`)

  const loader = helpers.wrap('value, templates, settings, processEnv', body.join('\n'))
  return `${loader}(${literal(value)}, ${parsedLiteral(templates)}, ${parsedLiteral(settings)}, ${PROCESS_ENV})`
}

function parserExpression(
  type: string,
  declared: DeclaredType | undefined,
  helpers: InlineHelpers,
): string | undefined {
  if (!declared) {
    if (type === 'string') return undefined
    return helpers.use(type === 'flag' ? 'parseFlag' : 'parseNumber')
  }
  const { item, list } = parserNamesFor(declared)
  const itemParser =
    typeof item === 'string' ? helpers.use(item) : `${helpers.use('choiceParser')}(${literal(item, 0)})`
  const parser = list ? `${helpers.use(list)}(${itemParser})` : itemParser
  return canRoundNumbers(declared) ? `${helpers.use('withExactNumbers')}(${parser})` : parser
}

/** Returns the `SettingFeatures` that the rows need, as an object literal. */
function settingFeatures(bindings: readonly RuntimeBinding[], helpers: InlineHelpers): string {
  const rows = bindings.map((binding) => binding.setting).filter((row) => row?.name)
  const features: string[] = []
  if (rows.some((row) => row?.rows)) features.push(helpers.use('applyNestedRows'))
  if (rows.some((row) => row?.readsFile)) features.push(helpers.use('readSecret'))
  if (rows.some((row) => row?.unset === 'required')) features.push(helpers.use('describeTypo'))
  return `{${features.map((name) => `${name}: ${name}`).join(', ')}}`
}

/** Returns the expression that throws for errors, applies the schema and hides the secrets. */
function finishExpression(secretPaths: Path[], schema: SchemaAtLoad | undefined, helpers: InlineHelpers): string {
  const secrets = literal(secretPaths, 0)
  if (!schema) {
    const loaded = `${helpers.use('load')}(value, errors, env)`
    return secretPaths.length > 0 ? `${helpers.use('hideSecrets')}(${loaded}, ${secrets})` : loaded
  }
  const overridden = literal(schema.overriddenPaths, 0)
  const loaded = `${helpers.use('loadWithSchema')}(value, errors, env, schema, settings.concat(templates), ${overridden})`
  if (secretPaths.length === 0) return loaded
  return `${helpers.use('hideInOutput')}(value, ${secrets}, function () { return ${loaded}; })`
}

/** A module must not reveal the folders of the machine that built it. */
function withoutFolders(file: string): string {
  return file.replace(FOLDERS_OF_ABSOLUTE_PATH, '')
}

/** Returns an expression for the function that reads a named export. */
export function readExportExpression(): string {
  const helpers = new InlineHelpers()
  return `${helpers.wrap('', `return ${helpers.use('readExport')};`)}()`
}

/** Returns a statement that shows warnings as the module loads in Node. */
export function warningStatement(text: string): string {
  const helpers = new InlineHelpers()
  return `${helpers.wrap('text', `${helpers.use('warnOnce')}(text);`)}(${literal(text)});\n`
}

/** Returns a statement for a server's bundle, which warns if the bundle is started in another environment. */
export function environmentStatement(builtFor: string, file: string): string {
  const helpers = new InlineHelpers()
  const env = `${helpers.use('withPlatformCasing')}(env)`
  const call = `${helpers.use('warnIfOtherEnvironment')}(${env}, ${literal(builtFor)}, ${literal(withoutFolders(file))});`
  return `${helpers.wrap('env', call)}(${PROCESS_ENV});\n`
}
