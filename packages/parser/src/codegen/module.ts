import { isPlainObject } from '../base/data/value.ts'
import { formatDiagnostics } from '../base/diagnostics/format.ts'
import { Locator } from '../read/model/look-up.ts'
import type { Key, ValueNode } from '../read/model/value-node.ts'
import { PUBLIC_EXPORT } from '../resolve/public-rows.ts'
import { InlineHelpers } from './inline-helpers.ts'
import { jsDoc } from './jsdoc.ts'
import { type LoaderHost, LoaderWriter } from './loader.ts'
import { compiledName, isExportName, literal, parsedLiteral, propertyName } from './names.ts'
import { FILE_START, type Output } from './output.ts'
import { appliesSchema, exportsFunction, isLarge, isUsable, type ModulePlan, needsLoader } from './plan.ts'
import { publicConfigExpression, requiredExportStatement, serverKeyGuardStatement } from './public-config.ts'
import { canInline, richLiteral } from './rich-value.ts'
import { environmentStatement, readExportExpression, warningStatement } from './statements.ts'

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
  /** The path by which the module imports the schema, if the module is not in the config's folder. */
  schemaPath?: string | undefined
  /** This is for mdconfig's own hosts, and can change in any release. */
  host?: LoaderHost | undefined
}

/** What a module and its declaration both say about a config. */
export interface ModuleShape {
  root: ValueNode
  /** The names of the top-level keys. A function has none. */
  names: string[]
  schemaPath: string | undefined
  /** The top-level settings that keep their values and types if the schema's output leaves them out. */
  keptSettings: string[]
  isAsync: boolean
  takesOverrides: boolean
  /** For a page with a Public column, these are the paths of its public rows. */
  publicPaths: string[][] | undefined
  /** For `export=function`, these are the environments that the page declares. */
  functionEnvironments: string[] | undefined
}

/** A top-level key and the variable that holds its value. */
interface Field {
  key: Key
  variable: string
}

/** Returns the top-level keys with their positions. A key that a schema adds points to the start of the file. */
export function topLevelKeys({ root, names }: ModuleShape): Key[] {
  const locator = new Locator(root)
  return names.map((name) => locator.entry(root, name)?.key ?? { name, ...FILE_START, notes: [] })
}

export function typeOfExport({ schemaPath }: ModuleShape, name: string): string {
  return schemaPath === undefined ? `Config["${name}"]` : `Field<"${name}">`
}

/** Returns the type of an export that is a config, or a function that loads one. */
export function typeOfConfigExport({ functionEnvironments, isAsync }: ModuleShape, type = 'Config'): string {
  if (!functionEnvironments) return type
  return `(options?: LoadOptions) => ${isAsync ? `Promise<${type}>` : type}`
}

/**
 * Writes a config's module. A module of plain data is ES5 apart from its exports, because no loader transpiles it.
 *
 * Each top-level key gets a variable, so that a bundler can drop the unused ones. The variables are numbered, because
 * a key such as `URL` or `require` must not shadow a global.
 */
export class ModuleWriter {
  readonly #plan: ModulePlan
  readonly #shape: ModuleShape
  readonly #options: ModuleOptions
  readonly #output: Output
  readonly #fields: Field[]
  readonly #exportedFields: Field[]
  readonly #appliesSchema: boolean

  /** For a TypeScript module, `output` already contains the types. */
  constructor(plan: ModulePlan, shape: ModuleShape, options: ModuleOptions, output: Output) {
    this.#plan = plan
    this.#shape = shape
    this.#options = options
    this.#output = output
    this.#fields = topLevelKeys(shape).map((key, index) => ({ key, variable: `value${index}` }))
    this.#exportedFields = this.#fields.filter(({ key }) => isExportName(key.name))
    this.#appliesSchema = plan.variants.some((variant) => isUsable(variant, plan) && appliesSchema(variant, plan))
  }

  write(): Output {
    const hasLoader = needsLoader(this.#plan)
    this.#writeImports()
    this.#writeWarnings(hasLoader)

    if (exportsFunction(this.#plan)) this.#writeFunction()
    else if (hasLoader) this.#writeLoadedConfig()
    else if (this.#appliesSchema) this.#writeValidation()
    else this.#writeData()
    this.#writePublicConfig()

    if (this.#options.target === 'commonjs') this.#writeCommonJsExports()
    else this.#writeExports()
    return this.#output
  }

  #writeImports(): void {
    const { target, host } = this.#options
    const { schemaPath } = this.#shape
    if (schemaPath !== undefined && this.#appliesSchema) this.#importSchema(schemaPath)
    if (!this.#plan.overridesFrom || host?.runtimeExpression) return
    if (target === 'commonjs')
      this.#output.write('var fillWithOverrides = require("mdconfig/runtime").fillWithOverrides;\n')
    else this.#output.write('import { fillWithOverrides } from "mdconfig/runtime";\n')
  }

  #importSchema(path: string): void {
    const { target, schemaExpression, host } = this.#options
    if (this.#blocksOnSchema()) {
      this.#declare('schema', this.#withKeptSettings(`${host?.blockingSchemaExpression}`))
      return
    }
    const awaitsAtTopLevel = this.#shape.isAsync && !exportsFunction(this.#plan)
    if (awaitsAtTopLevel && target === 'commonjs' && !schemaExpression?.includes('await ')) {
      throw new Error(`mdconfig: ${path} is asynchronous and runs as its config loads, so load that with import`)
    }
    const specifier = literal(target === 'typescript' ? compiledName(path) : path)
    if (schemaExpression) {
      this.#output.write(`var schema = ${this.#withKeptSettings(schemaExpression)};\n`)
    } else if (this.#shape.keptSettings.length > 0) {
      this.#output.write(
        `import pageSchema from ${specifier};\nvar schema = ${this.#withKeptSettings('pageSchema')};\n`,
      )
    } else {
      this.#output.write(`import schema from ${specifier};\n`)
    }
  }

  /** Returns an expression for a schema that also keeps the settings which the given one leaves out. */
  #withKeptSettings(schema: string): string {
    const { keptSettings } = this.#shape
    if (keptSettings.length === 0) return schema
    const helpers = new InlineHelpers()
    const body = `return ${helpers.use('keepSettings')}(schema, ${literal(keptSettings, 0)});`
    return `/* @__PURE__ */ ${helpers.wrap('schema', body)}(${schema})`
  }

  /**
   * `require()` can load a page with an asynchronous schema if the page has no variables and the output is data. To keep
   * that true when the schema must run again, as it does for overrides, such a module blocks instead of awaiting.
   */
  #blocksOnSchema(): boolean {
    const plan = this.#plan
    if (!this.#options.host?.blockingSchemaExpression || !this.#shape.isAsync || exportsFunction(plan)) return false
    const usable = plan.variants.filter((variant) => isUsable(variant, plan))
    return usable.every(({ bindings, schemaResult }) => bindings.length === 0 && canInline(schemaResult?.output))
  }

  #writeWarnings(hasLoader: boolean): void {
    const { variants, bundledFor, choosesEnvironment } = this.#plan
    const [{ config, diagnostics }] = variants
    // A loader shows only the warnings of the environment that it chooses.
    if (this.#options.host?.emitsWarnings && !hasLoader && diagnostics.length > 0) {
      this.#output.write(warningStatement(formatDiagnostics(diagnostics)))
    }
    if (bundledFor === 'server' && config.environments.length > 0 && !choosesEnvironment) {
      this.#output.write(environmentStatement(config.environment, config.main.reporter.file ?? 'the config'))
    }
  }

  #loaderExpression(): string {
    return new LoaderWriter(this.#plan, this.#options.host ?? {}).write()
  }

  #writeFunction(): void {
    const loader = `/* @__PURE__ */ ${this.#loaderExpression()}`
    if (!this.#shape.isAsync) {
      this.#declareConfig(loader)
      return
    }
    // The promise also carries the errors that come before the schema.
    this.#declare('loadConfig', loader)
    this.#declareConfig(
      'function (options) { return new Promise(function (resolve) { resolve(loadConfig(options)); }); }',
    )
  }

  /** Writes a config that is loaded once, when the module is evaluated. */
  #writeLoadedConfig(): void {
    this.#declareConfig(this.#awaited(`${this.#loaderExpression()}()`))
    if (this.#options.target === 'commonjs' || this.#exportedFields.length === 0) return

    this.#declare('readExport', readExportExpression())
    for (const field of this.#exportedFields) {
      this.#declareField(field, `/* @__PURE__ */ readExport(config, ${literal(field.key.name)})`)
    }
  }

  /** Writes a config whose schema must run as it loads, because code cannot rebuild the schema's output. */
  #writeValidation(): void {
    const input = literal(this.#plan.variants[0].config.value)
    this.#declare('result', this.#awaited(`schema["~standard"].validate(${input})`))
    this.#output.write(
      'if (result.issues) throw new Error("The config no longer matches its schema: " + result.issues[0].message);\n',
    )
    this.#declareConfig('result.value')
    for (const field of this.#exportedFields) this.#declareField(field, `config.${field.key.name}`)
  }

  /** Writes a config whose whole value is known at build time. */
  #writeData(): void {
    const [{ config, schemaResult }] = this.#plan.variants
    const value = schemaResult ? schemaResult.output : config.value
    const plainLiteral = isLarge(config) ? parsedLiteral : literal
    const literalOf: (value: unknown) => string = schemaResult ? richLiteral : plainLiteral
    if (!isPlainObject(value)) {
      this.#declareConfig(literalOf(value))
      return
    }
    let properties = ''
    for (const field of this.#fields) {
      const { name } = field.key
      if (Object.hasOwn(value, name)) {
        this.#declareField(field, literalOf(value[name]))
        properties += `  ${name === '__proto__' ? '["__proto__"]' : propertyName(name)}: ${field.variable},\n`
      } else {
        // An optional setting that is unset has a named export, but no key.
        this.#declareField(field, 'undefined')
      }
    }
    this.#declareConfig(this.#fields.length > 0 ? `{\n${properties}}` : '{}')
  }

  #writePublicConfig(): void {
    const shape = this.#shape
    if (!shape.publicPaths) return
    const { target } = this.#options
    const annotation = target === 'typescript' ? `: ${typeOfConfigExport(shape, 'PublicConfig')}` : ''
    this.#declare(PUBLIC_EXPORT, publicConfigExpression(shape.publicPaths, shape), annotation)

    const hashes = this.#plan.publicPart?.serverKeyHashes ?? []
    if (hashes.length > 0) this.#output.write(serverKeyGuardStatement(hashes, shape))
    if (target === 'commonjs' || target === 'node') this.#output.write(requiredExportStatement())
  }

  #writeCommonJsExports(): void {
    this.#output.write('module.exports = config;\n')
    // An ES module finds the names of a CommonJS module by reading its source, so they are listed in code that never runs.
    const names = this.#fields.map(({ key }) => key.name)
    if (this.#shape.publicPaths) names.push(PUBLIC_EXPORT)
    for (const name of names) this.#output.write(`0 && (exports[${literal(name)}] = 0);\n`)
  }

  #writeExports(): void {
    const specifiers = this.#exportedFields.map(({ key, variable }) => `  ${variable} as ${key.name},\n`)
    if (this.#shape.publicPaths) specifiers.push(`  ${PUBLIC_EXPORT},\n`)
    if (this.#options.target === 'node') specifiers.push('  config as "module.exports",\n')
    if (specifiers.length > 0) this.#output.write(`export {\n${specifiers.join('')}};\n`)
    this.#output.write('export default config;\n')
  }

  #awaited(expression: string): string {
    const awaits = this.#appliesSchema && this.#shape.isAsync && !this.#blocksOnSchema()
    return awaits ? `await ${expression}` : expression
  }

  #declareConfig(expression: string): void {
    const annotation = this.#options.target === 'typescript' ? `: ${typeOfConfigExport(this.#shape)}` : ''
    this.#declare('config', expression, annotation)
  }

  #declareField({ key, variable }: Field, expression: string): void {
    if (this.#options.target !== 'typescript' || !isExportName(key.name)) {
      this.#declare(variable, expression, '', key)
      return
    }
    const { text } = this.#plan.variants[0].config.main.reporter.lines
    if (!key.file?.isOverride) this.#output.write(jsDoc(text, key, ''))
    this.#declare(variable, expression, `: ${typeOfExport(this.#shape, key.name)}`, key)
  }

  #declare(variable: string, expression: string, annotation = '', source = FILE_START): void {
    this.#output.write('var ').write(variable, source).write(`${annotation} = ${expression};\n`)
  }
}
