import type { Path } from '../base/data/path.ts'
import type { Value } from '../base/data/value.ts'
import type { DeclaredType } from '../read/model/declared-type.ts'
import { kindOfDeclared, parserNamesFor } from '../read/types/declared.ts'
import type { RuntimeBinding } from '../resolve/variables/bindings.ts'
import type { BindingSite } from '../runtime/bindings.ts'
import { STAND_IN } from '../runtime/load-with-schema.ts'
import { inlineHelpers } from './inline-helpers.ts'
import { literal, parsedLiteral } from './names.ts'

/** A bundler's `define` replaces `process`, `process.env` and `globalThis.process.env` as they are spelt, but not this. */
const ENV = 'Object(Object(globalThis).process).env || {}'
const FOLDERS_OF_ABSOLUTE_PATH = /^(?:[a-z]:)?[\\/](?:.*[\\/])?/i
const STAND_INS = { string: STAND_IN, number: 1, boolean: false, null: null, list: [], map: {} }

/** An expression that finishes a value as the module loads and, with the paths `hidden` from its messages, applies the variable `schema`. */
export function loadExpression(value: Value, bindings: readonly RuntimeBinding[], hidden: Path[] | false): string {
  const hasSchema = hidden !== false
  const { use, wrap } = inlineHelpers()
  // A row's message does not name its type, so a number serves, which is shorter.
  const keys = new Map(bindings.map(({ setting }, index) => [setting?.type, String(index)]))
  const keyOf = (type: string): string => keys.get(type) ?? type
  const dataOf = (kind: 'template' | 'setting'): BindingSite[] =>
    bindings.flatMap((one) => {
      const place = one[kind]
      if (!place) return []
      return {
        ...place,
        type: kind === 'setting' ? keyOf(place.type) : place.type,
        file: place.file.replace(FOLDERS_OF_ABSOLUTE_PATH, ''),
        ...(hasSchema && { standIn: standInOf(one) }),
      }
    })
  const readerCode = (declared: DeclaredType): string => {
    const { one, list } = parserNamesFor(declared)
    const read = typeof one === 'string' ? use(one) : `${use('choiceParser')}(${literal(one, 0)})`
    return list ? `${use(list)}(${read})` : read
  }
  const readers = new Map<string, string>()
  for (const { declared, template, setting } of bindings) {
    if (declared && setting) readers.set(keyOf(setting.type), readerCode(declared))
    if (template && declared) readers.set(template.type, readerCode(declared))
    else if (template && template.type !== 'string')
      readers.set(template.type, use(template.type === 'flag' ? 'parseFlag' : 'parseNumber'))
  }

  const [templates, settings] = [dataOf('template'), dataOf('setting')]
  const secrets = bindings.flatMap(({ path, setting }) => (setting?.isSecret ? [path] : []))
  const named = bindings.flatMap(({ setting }) => (setting?.name ? setting : []))
  const all = `{${Array.from(readers, ([type, code]) => `${literal(type)}: ${code}`).join(', ')}}`
  let faults = templates.length > 0 ? `${use('fillTemplates')}(value, templates, env, ${all})` : '[]'
  if (settings.length > 0) {
    const textOf = named.some(({ isSecret }) => isSecret) ? use('secretText') : 'undefined'
    const near = named.some(({ unset }) => unset === 'required') ? use('nearVariable') : 'undefined'
    faults = `${use('fillSettings')}(value, settings, env, ${all}, ${faults}, ${textOf}, ${near})`
  }
  let loaded = hasSchema
    ? `${use('loadWithSchema')}(value, faults, env, schema, settings.concat(templates), ${literal(hidden, 0)})`
    : `${use('load')}(value, faults, env)`
  if (secrets.length > 0)
    loaded = hasSchema
      ? `${use('hideInOutput')}(value, ${literal(secrets, 0)}, function () { return ${loaded}; })`
      : `${use('hideSecrets')}(${loaded}, ${literal(secrets, 0)})`
  const loader = wrap(
    'value, templates, settings, all',
    `var env = ${use('withPlatformCasing')}(all);\nvar faults = ${faults};\nreturn ${loaded};`,
  )
  return `${loader}(${literal(value)}, ${parsedLiteral(templates)}, ${parsedLiteral(settings)}, ${ENV})`
}

/** What a schema gets for a deferred variable. */
function standInOf({ declared, node }: RuntimeBinding): Value {
  if (!declared) return STAND_INS[node.template?.type ?? 'string']
  return (declared.isList ? undefined : declared.choices?.[0]) ?? STAND_INS[kindOfDeclared(declared)]
}

export function exportReader(): string {
  const { use, wrap } = inlineHelpers()
  return `${wrap('', `return ${use('exportOf')};`)}()`
}

/** A statement that shows warnings as the module loads in Node. */
export function warningStatement(text: string): string {
  const { use, wrap } = inlineHelpers()
  return `${wrap('text', `${use('warnOnce')}(text);`)}(${literal(text)});\n`
}

/** A statement for a server's bundle, which warns if that is started in another environment. */
export function environmentStatement(builtFor: string, file: string): string {
  const { use, wrap } = inlineHelpers()
  const names = [builtFor, file.replace(FOLDERS_OF_ABSOLUTE_PATH, '')].map((name) => literal(name)).join(', ')
  return `${wrap('env', `${use('warnOfEnvironment')}(${use('withPlatformCasing')}(env), ${names});`)}(${ENV});\n`
}
