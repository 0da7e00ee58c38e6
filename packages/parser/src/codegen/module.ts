import type { Path } from '../base/data/path.ts'
import { isPlainObject, type Value } from '../base/data/value.ts'
import { Locator } from '../read/model/look-up.ts'
import type { Key, ValueNode } from '../read/model/value-node.ts'
import type { RuntimeBinding } from '../resolve/variables/bindings.ts'
import { jsDoc } from './jsdoc.ts'
import { compiledName, isExportName, literal, parsedLiteral, propertyName } from './names.ts'
import { FILE_START, Output } from './output.ts'
import { canInline, richLiteral } from './rich-value.ts'
import { loadExpression, readExportExpression } from './variables.ts'

export interface ModuleOptions {
  /**
   * The kind of module, by default `module`. `node` is an ES module for which `require()` returns the value itself.
   * `typescript` is an ES module with the types in it.
   */
  target?: 'module' | 'node' | 'commonjs' | 'typescript' | undefined
  /** With the target `typescript`, writes readonly literal types. */
  literal?: boolean | undefined
  /**
   * An expression that gives the schema, for a host whose `import` may be unable to load it. If it contains `await`, a
   * CommonJS module may await too.
   */
  schemaExpression?: string | undefined
}

/** Everything that a module or a declaration is generated from. */
export interface ModuleContent {
  root: ValueNode
  /** The config's value before the schema. */
  input: Value
  /** The schema's output if that is known at build time, and otherwise the config's value. */
  value: unknown
  /** The names of the top-level keys. */
  names: string[]
  bindings: RuntimeBinding[]
  schemaPath: string | undefined
  isAsync: boolean
  isLarge: boolean
  takesOverrides: boolean
  /** The paths of the values that come from overrides. */
  overriddenPaths: Path[]
  /** Code that runs before everything else. */
  prelude: string
}

/** A top-level key and the variable that holds its value. */
interface Field {
  key: Key
  variable: string
}

/** Returns the top-level keys with their positions. A key that a schema adds points to the start of the file. */
export function topLevelKeys({ root, names }: ModuleContent): Key[] {
  const locator = new Locator(root)
  return names.map((name) => locator.entry(root, name)?.key ?? { name, ...FILE_START, notes: [] })
}

export function typeOfExport({ schemaPath }: ModuleContent, name: string): string {
  return schemaPath === undefined ? `Config["${name}"]` : `Field<"${name}">`
}

/**
 * Writes a config's module. Apart from its exports the code is ES5, because no loader transpiles it.
 *
 * Each top-level key gets a variable, so that a bundler can drop the unused ones. The variables are numbered, because
 * a key such as `URL` or `require` must not shadow a global.
 */
export class ModuleWriter {
  readonly #content: ModuleContent
  readonly #options: ModuleOptions
  readonly #output: Output
  /** The main file's text, from which a TypeScript module takes its comments. */
  readonly #text: string
  readonly #fields: Field[]
  readonly #exportedFields: Field[]

  /** For a TypeScript module, `output` already contains the types. */
  constructor(content: ModuleContent, options: ModuleOptions, text: string, output = new Output()) {
    this.#content = content
    this.#options = options
    this.#text = text
    this.#output = output
    this.#fields = topLevelKeys(content).map((key, index) => ({ key, variable: `value${index}` }))
    this.#exportedFields = this.#fields.filter(({ key }) => isExportName(key.name))
  }

  write(): Output {
    const { schemaPath, bindings, value, prelude } = this.#content
    const appliesSchema = schemaPath !== undefined && (bindings.length > 0 || !canInline(value))
    if (appliesSchema) this.#importSchema(schemaPath)
    this.#output.write(prelude)

    if (bindings.length > 0) this.#writeLoader(appliesSchema)
    else if (appliesSchema) this.#writeValidation()
    else this.#writeData()

    if (this.#options.target === 'commonjs') this.#writeCommonJsExports()
    else this.#writeExports()
    return this.#output
  }

  #importSchema(path: string): void {
    const { target, schemaExpression } = this.#options
    if (this.#content.isAsync && target === 'commonjs' && !schemaExpression?.includes('await ')) {
      throw new Error(`mdconfig: ${path} is asynchronous and runs as its config loads, so load that with import`)
    }
    const specifier = literal(target === 'typescript' ? compiledName(path) : path)
    this.#output.write(schemaExpression ? `var schema = ${schemaExpression};\n` : `import schema from ${specifier};\n`)
  }

  /** Writes a config that reads variables as it loads. */
  #writeLoader(appliesSchema: boolean): void {
    const { value, bindings, overriddenPaths } = this.#content
    const loaded = loadExpression(value as Value, bindings, appliesSchema ? { overriddenPaths } : undefined)
    this.#declareConfig(this.#awaited(loaded))
    if (this.#options.target === 'commonjs' || this.#exportedFields.length === 0) return

    this.#declare('readExport', readExportExpression())
    for (const field of this.#exportedFields) {
      this.#declareField(field, `/* @__PURE__ */ readExport(config, ${literal(field.key.name)})`)
    }
  }

  /** Writes a config whose schema must run as it loads, because code cannot rebuild the schema's output. */
  #writeValidation(): void {
    this.#declare('result', this.#awaited(`schema["~standard"].validate(${literal(this.#content.input)})`))
    this.#output.write(
      'if (result.issues) throw new Error("The config no longer fits its schema: " + result.issues[0].message);\n',
    )
    this.#declareConfig('result.value')
    for (const field of this.#exportedFields) this.#declareField(field, `config.${field.key.name}`)
  }

  /** Writes a config whose whole value is known at build time. */
  #writeData(): void {
    const { value } = this.#content
    if (!isPlainObject(value)) {
      this.#declareConfig(this.#literalOf(value))
      return
    }
    let properties = ''
    for (const field of this.#fields) {
      const { name } = field.key
      if (Object.hasOwn(value, name)) {
        this.#declareField(field, this.#literalOf(value[name]))
        properties += `  ${name === '__proto__' ? '["__proto__"]' : propertyName(name)}: ${field.variable},\n`
      } else {
        // An optional setting that is unset has a named export, but no key.
        this.#declareField(field, 'undefined')
      }
    }
    this.#declareConfig(this.#fields.length > 0 ? `{\n${properties}}` : '{}')
  }

  #writeCommonJsExports(): void {
    this.#output.write('module.exports = config;\n')
    // An ES module finds the names of a CommonJS module by reading its source, so they are listed in code that never runs.
    for (const { key } of this.#fields) this.#output.write(`0 && (exports[${literal(key.name)}] = 0);\n`)
  }

  #writeExports(): void {
    const specifiers = this.#exportedFields.map(({ key, variable }) => `  ${variable} as ${key.name},\n`)
    if (this.#options.target === 'node') specifiers.push('  config as "module.exports",\n')
    if (specifiers.length > 0) this.#output.write(`export {\n${specifiers.join('')}};\n`)
    this.#output.write('export default config;\n')
  }

  #literalOf(value: unknown): string {
    if (this.#content.schemaPath !== undefined) return richLiteral(value)
    return this.#content.isLarge ? parsedLiteral(value) : literal(value)
  }

  #awaited(expression: string): string {
    return this.#content.isAsync ? `await ${expression}` : expression
  }

  #declareConfig(expression: string): void {
    this.#declare('config', expression, this.#options.target === 'typescript' ? ': Config' : '')
  }

  #declareField({ key, variable }: Field, expression: string): void {
    if (this.#options.target !== 'typescript' || !isExportName(key.name)) {
      this.#declare(variable, expression, '', key)
      return
    }
    if (!key.file?.isOverride) this.#output.write(jsDoc(this.#text, key, ''))
    this.#declare(variable, expression, `: ${typeOfExport(this.#content, key.name)}`, key)
  }

  #declare(variable: string, expression: string, annotation = '', source = FILE_START): void {
    this.#output.write('var ').write(variable, source).write(`${annotation} = ${expression};\n`)
  }
}
