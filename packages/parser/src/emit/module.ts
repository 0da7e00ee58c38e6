import type { Origin } from '../model/origin.ts'
import { isPlainObject } from '../model/origin.ts'
import { Locator } from '../model/path.ts'
import type { Span } from '../source/span.ts'
import { isExportName, literal, propertyName } from './names.ts'
import { Output } from './output.ts'
import { canInline, richLiteral } from './rich-value.ts'

export interface ModuleOptions {
  /** `node` is an ES module of which `require()` gives the value itself. By default `module`. */
  target?: 'module' | 'node' | 'commonjs' | undefined
  /** An expression that gives the schema, for a host whose `import` may not be able to load it. */
  schemaExpression?: string | undefined
}

/** What a module gives: the file's value, or the output of the schema at `schemaPath`. */
export interface Content {
  root: Origin
  value: unknown
  schemaPath: string | undefined
  isAsync: boolean
}

const START: Span = { start: 0, end: 0 }

/** The top-level keys, each with its place in the file. A schema may add keys, which have none. */
export function topLevelKeys({ root, value }: Content): { name: string; span: Span; notes: readonly Span[] }[] {
  const locator = new Locator(root)
  return Object.keys(isPlainObject(value) ? value : {}).map((name) => {
    const key = locator.entry(root, name)?.key
    return { name, span: key ?? START, notes: key?.notes ?? [] }
  })
}

/**
 * Each top-level key is a variable of its own, so that unused ones shake out. The variables are numbered: a key such
 * as `URL` or `require` must not hide a global. The code is ES5 but for its exports, since no loader compiles it down.
 */
export function emitModule(content: Content, { target = 'module', schemaExpression }: ModuleOptions): Output {
  const { root, value, schemaPath } = content
  const output = new Output()
  const keys = topLevelKeys(content).map((key, index) => ({ ...key, local: `value${index}` }))
  const write = schemaPath === undefined ? literal : richLiteral
  const declare = (local: string, span: Span, expression: string): Output =>
    output.write('var ').write(local, span).write(` = ${expression};\n`)

  if (schemaPath !== undefined && !canInline(value)) {
    if (content.isAsync && target === 'commonjs')
      throw new Error(
        `mdconfig: ${schemaPath} is asynchronous and makes a class or function, so load its config with import`,
      )
    output.write(
      schemaExpression ? `var schema = ${schemaExpression};\n` : `import schema from ${literal(schemaPath)};\n`,
    )
    declare('result', START, `${content.isAsync ? 'await ' : ''}schema["~standard"].validate(${literal(root.value)})`)
    output.write(
      'if (result.issues) throw new Error("The config no longer fits its schema: " + result.issues[0].message);\n',
    )
    declare('config', START, 'result.value')
    for (const { name, span, local } of keys) if (isExportName(name)) declare(local, span, `config.${name}`)
  } else if (isPlainObject(value)) {
    for (const { name, span, local } of keys) declare(local, span, write(value[name]))
    const properties = keys.map(
      ({ name, local }) => `  ${name === '__proto__' ? '["__proto__"]' : propertyName(name)}: ${local},\n`,
    )
    declare('config', START, keys.length > 0 ? `{\n${properties.join('')}}` : '{}')
  } else {
    declare('config', START, write(value))
  }

  if (target === 'commonjs') return output.write('module.exports = config;\n')
  const named = keys.filter(({ name }) => isExportName(name)).map(({ name, local }) => `  ${local} as ${name},\n`)
  if (target === 'node') named.push('  config as "module.exports",\n')
  return output.write(named.length > 0 ? `export {\n${named.join('')}};\n` : '').write('export default config;\n')
}
