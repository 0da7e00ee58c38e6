import type { Path } from '../base/data/path.ts'
import { isPlainObject, type Value } from '../base/data/value.ts'
import type { Span } from '../base/source/span.ts'
import { Locator } from '../read/model/look-up.ts'
import type { Key, ValueNode } from '../read/model/value-node.ts'
import type { RuntimeBinding } from '../resolve/variables/bindings.ts'
import { jsDoc } from './jsdoc.ts'
import { compiledName, isExportName, literal, parsedLiteral, propertyName } from './names.ts'
import { Output } from './output.ts'
import { canInline, richLiteral } from './rich-value.ts'
import { exportReader, loadExpression } from './variables.ts'

export interface ModuleOptions {
  /** `node` is an ES module of which `require()` gives the value itself. `typescript` has the types too. By default `module`. */
  target?: 'module' | 'node' | 'commonjs' | 'typescript' | undefined
  /** With `typescript`: readonly literal types. */
  literal?: boolean | undefined
  /** An expression that gives the schema, for a host whose `import` may not be able to load it. If it awaits, CommonJS may too. */
  schemaExpression?: string | undefined
}

/** What a module gives: the file's value, or the output of the schema at `schemaPath`. */
export interface ModuleContent {
  root: ValueNode
  value: unknown
  /** Of the top-level keys. */
  names: string[]
  bindings: RuntimeBinding[]
  schemaPath: string | undefined
  isAsync: boolean
  isLarge: boolean
  /** Whether the config names overrides, and where the values of those that were read stand. */
  takesOverrides: boolean
  overridden: Path[]
  /** Code that runs before all else. */
  prelude: string
}

const START: Span = { start: 0, end: 0 }

/** The top-level keys, each with its place in the file. A schema may add keys, which have none. */
export function topLevelKeys({ root, names }: ModuleContent): Key[] {
  const locator = new Locator(root)
  return names.map((name) => locator.entry(root, name)?.key ?? { name, ...START, notes: [] })
}

export function typeOfExport({ schemaPath }: ModuleContent, name: string): string {
  return schemaPath === undefined ? `Config["${name}"]` : `Field<"${name}">`
}

/**
 * Each top-level key is a variable of its own, so that unused ones shake out. The variables are numbered: a key such
 * as `URL` or `require` must not hide a global. The code is ES5 but for its exports, since no loader compiles it down.
 * For TypeScript, `output` holds the types already, and `text` is the config's, for the comments.
 */
export function emitModule(
  content: ModuleContent,
  { target = 'module', schemaExpression }: ModuleOptions,
  output = new Output(),
  text = '',
): Output {
  const { root, value, bindings, schemaPath } = content
  const keys = topLevelKeys(content).map((key, index) => ({ name: key.name, span: key, local: `value${index}` }))
  const write = schemaPath !== undefined ? richLiteral : content.isLarge ? parsedLiteral : literal
  const declare = (local: string, span: Span | Key, expression: string): Output => {
    const key = target === 'typescript' && 'name' in span && isExportName(span.name) ? span : undefined
    const type = key
      ? `: ${typeOfExport(content, key.name)}`
      : target === 'typescript' && local === 'config'
        ? ': Config'
        : ''
    return output
      .write(`${key && !key.file?.isOverride ? jsDoc(text, key, '') : ''}var `)
      .write(local, span)
      .write(`${type} = ${expression};\n`)
  }

  const exported = keys.filter(({ name }) => isExportName(name))
  const appliesSchema = schemaPath !== undefined && (bindings.length > 0 || !canInline(value))
  const wait = appliesSchema && content.isAsync ? 'await ' : ''
  if (wait && target === 'commonjs' && !schemaExpression?.includes('await '))
    throw new Error(`mdconfig: ${schemaPath} is asynchronous and runs as its config loads, so load that with import`)
  if (appliesSchema)
    output.write(
      schemaExpression
        ? `var schema = ${schemaExpression};\n`
        : `import schema from ${literal(target === 'typescript' ? compiledName(schemaPath) : schemaPath)};\n`,
    )

  output.write(content.prelude)
  if (bindings.length > 0) {
    declare('config', START, wait + loadExpression(value as Value, bindings, appliesSchema && content.overridden))
    if (target !== 'commonjs' && exported.length > 0) {
      declare('exportOf', START, exportReader())
      for (const { name, span, local } of exported)
        declare(local, span, `/* @__PURE__ */ exportOf(config, ${literal(name)})`)
    }
  } else if (appliesSchema) {
    declare('result', START, `${wait}schema["~standard"].validate(${literal(root.value)})`)
    output.write(
      'if (result.issues) throw new Error("The config no longer fits its schema: " + result.issues[0].message);\n',
    )
    declare('config', START, 'result.value')
    for (const { name, span, local } of exported) declare(local, span, `config.${name}`)
  } else if (isPlainObject(value)) {
    for (const { name, span, local } of keys)
      declare(local, span, Object.hasOwn(value, name) ? write(value[name]) : 'undefined')
    // An optional setting that is not set has a named export, and no key.
    const properties = keys
      .filter(({ name }) => Object.hasOwn(value, name))
      .map(({ name, local }) => `  ${name === '__proto__' ? '["__proto__"]' : propertyName(name)}: ${local},\n`)
    declare('config', START, keys.length > 0 ? `{\n${properties.join('')}}` : '{}')
  } else {
    declare('config', START, write(value))
  }

  // An ES module finds the names of CommonJS by reading its source, so they are listed in code that never runs.
  if (target === 'commonjs')
    return output.write(
      `module.exports = config;\n${keys.map(({ name }) => `0 && (exports[${literal(name)}] = 0);\n`).join('')}`,
    )
  const named = exported.map(({ name, local }) => `  ${local} as ${name},\n`)
  if (target === 'node') named.push('  config as "module.exports",\n')
  return output.write(named.length > 0 ? `export {\n${named.join('')}};\n` : '').write('export default config;\n')
}
