import { PUBLIC_EXPORT } from '../resolve/public-rows.ts'
import { InlineHelpers } from './inline-helpers.ts'
import { literal } from './names.ts'

/** The part of a `ModuleShape` that says whether the default export is a value, a function or an asynchronous one. */
interface ExportKind {
  functionEnvironments: string[] | undefined
  isAsync: boolean
}

/** Keeps the keys of `Value` that `Rows` has. In `Rows`, a public row is `true`, and a map that leads to one is an object. */
const PUBLIC_PART_TYPE = `type PublicPart<Value, Rows> = Rows extends true
  ? Value
  : { [Key in keyof Value as Key extends keyof Rows ? Key : never]: PublicPart<Value[Key], Rows[Key & keyof Rows]> };
`

/** Returns an expression for `publicConfig`. It refers to the module's variable `config`. */
export function publicConfigExpression(paths: string[][], { functionEnvironments, isAsync }: ExportKind): string {
  const helpers = new InlineHelpers()
  const pathList = literal(paths, 0)
  const pick = (config: string): string => `${helpers.use('pickPaths')}(${config}, ${pathList})`

  let value = pick('config')
  if (functionEnvironments && isAsync) {
    value = `function (options) { return config(options).then(function (loaded) { return ${pick('loaded')}; }); }`
  } else if (functionEnvironments) {
    const loaded = `config(Object.assign({ publicPaths: ${pathList} }, options))`
    value = `function (options) { return ${pick(loaded)}; }`
  }
  return `/* @__PURE__ */ ${helpers.wrap('config', `return ${value};`)}(config)`
}

/** Returns the loader's statement that lets the function `publicConfig` work without the other rows' variables. */
export function ignoreServerRowsStatement(helpers: InlineHelpers): string {
  return `if (options.publicPaths) ${helpers.use('keepErrorsAt')}(filled, options.publicPaths);`
}

/** `require()` returns the config itself, so there `publicConfig` is a property of it that is not enumerable. */
export function requiredExportStatement(): string {
  const property = `{ value: ${PUBLIC_EXPORT}, configurable: true }`
  return `if (Object.isExtensible(config)) Object.defineProperty(config, "${PUBLIC_EXPORT}", ${property});\n`
}

/** Returns a statement that makes a server-only key throw when it is read from the config, or from a function's result. */
export function serverKeyGuardStatement(hashes: number[], { functionEnvironments, isAsync }: ExportKind): string {
  const helpers = new InlineHelpers()
  const guard = `function guard(value) { return ${helpers.use('guardServerKeys')}(value, ${literal(hashes, 0)}); }`
  let guarded = 'guard(config)'
  if (functionEnvironments) {
    const result = isAsync ? 'config(options).then(guard)' : 'guard(config(options))'
    guarded = `function (options) { return ${result}; }`
  }
  return `config = ${helpers.wrap('config', `${guard}\nreturn ${guarded};`)}(config);\n`
}

/** Returns the type `PublicConfig` of a page with a schema, which is a part of the schema's output. */
export function publicPartOfOutputType(paths: string[][]): string {
  return `${PUBLIC_PART_TYPE}export type PublicConfig = PublicPart<Config, ${rowsType(paths)}>;\n\n`
}

function rowsType(paths: string[][]): string {
  if (paths.some((path) => path.length === 0)) return 'true'
  if (paths.length === 0) return 'object'
  const properties = [...new Set(paths.map(([key]) => key))].map((key) => {
    const inside = paths.filter(([first]) => first === key).map((path) => path.slice(1))
    return `${literal(key)}: ${rowsType(inside)}`
  })
  return `{ ${properties.join('; ')} }`
}
