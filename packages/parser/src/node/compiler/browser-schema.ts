import { isDeepStrictEqual } from 'node:util'
import { formatPath, type Path, startsWith, valueAt } from '../../base/data/path.ts'
import { decoyOf } from '../../base/data/redact.ts'
import { canInline, richLiteral } from '../../codegen/rich-value.ts'
import { templateOf } from '../../read/model/value-node.ts'
import { publicPathsOf } from '../../resolve/public-rows.ts'
import type { ResolvedConfig } from '../../resolve/resolved-config.ts'
import { withKeptSettings } from '../../resolve/schema/kept-settings.ts'
import { applySchema, reportBadSchema, type Schema, type SchemaResult } from '../../resolve/schema/validate.ts'
import { findBindings } from '../../resolve/variables/bindings.ts'
import { placeholderFor } from '../../resolve/variables/placeholder.ts'
import { setAt } from '../../runtime/properties.ts'
import { pickPaths } from '../../runtime/public-config.ts'
import { type ValidationResult, validateRedacted } from '../../runtime/validate.ts'

/** What the schema did with stand-ins for the values that only a server knows. */
interface Trial {
  input: unknown
  result: ValidationResult
  /** The result with other stand-ins. */
  decoyResult: ValidationResult
  /** The public top-level keys that the schema looked at. */
  readKeys: Set<string>
}

/**
 * Applies a schema for a browser's build of a page with a Public column. The output has only the public rows. It is
 * `undefined` if the schema leaves them alone. The build never reads the other rows' variables.
 */
export function applySchemaForBrowser(config: ResolvedConfig, schema: Schema): SchemaResult | Promise<SchemaResult> {
  const checked = applySchema(config, schema)
  if (!(checked instanceof Promise) && !config.isValid) return checked

  const input = withStandIns(config, (value) => value)
  const decoys = withStandIns(config, (value) => decoyOf(value, 1))
  const readKeys = new Set<string>()
  const observed = withKeptSettings(config, recordReads(schema, publicPathsOf(config.mergedRoot), readKeys))
  const result = validateRedacted(observed, structuredClone(input), [])
  const decoyResult = validateRedacted(observed, decoys, [])

  if (checked instanceof Promise || result instanceof Promise || decoyResult instanceof Promise) {
    return Promise.all([result, decoyResult, checked]).then(([settled, settledDecoy]) => {
      const trial = { input, result: settled, decoyResult: settledDecoy, readKeys }
      return { output: findPublicOutput(config, trial), isAsync: true }
    })
  }
  return { output: findPublicOutput(config, { input, result, decoyResult, readKeys }), isAsync: false }
}

/** A row's default stands in for its variable. A row that needs a value and has none gets a placeholder. */
function withStandIns(config: ResolvedConfig, vary: (value: unknown) => unknown): unknown {
  const input = structuredClone(config.value)
  for (const binding of findBindings(config)) {
    const { node, path, setting } = binding
    if (setting?.unset === 'optional' && !setting.condition) continue
    const hasValue = node.kind !== 'unset' && !templateOf(node)
    setAt(input, path, vary(hasValue ? valueAt(input, path) : placeholderFor(binding)))
  }
  return input
}

/** Returns a schema that adds each public top-level key that `schema` looks at to `readKeys`. */
function recordReads(schema: Schema, publicPaths: string[][], readKeys: Set<string>): Schema {
  function record(key: string | symbol): void {
    if (publicPaths.some(([first]) => first === key)) readKeys.add(key as string)
  }
  const traps: ProxyHandler<object> = {
    get(target, key) {
      record(key)
      return Reflect.get(target, key)
    },
    has(target, key) {
      record(key)
      return Reflect.has(target, key)
    },
  }
  function validate(input: unknown) {
    return schema['~standard'].validate(new Proxy(input as object, traps))
  }
  return { '~standard': { version: 1, vendor: 'mdconfig', validate } }
}

function findPublicOutput(config: ResolvedConfig, trial: Trial): object | undefined {
  if (!config.isValid) return undefined
  const { result, readKeys } = trial
  const [readKey] = readKeys
  const isFunction = config.main.format.export === 'function'
  if (readKey === undefined && (isFunction || result.issues)) return undefined
  if (isFunction) {
    const message = `the schema reads the public key ${readKey}, but a browser's function cannot contain the schema`
    reportBadSchema(config, message, 'leave the public rows out of the schema, or remove export=function')
    return undefined
  }
  const paths = publicPathsOf(config.mergedRoot)
  if (result.issues) {
    reportRejection(config, result.issues[0]?.path ?? [], paths)
    return undefined
  }

  for (const path of paths) {
    const name = formatPath(path)
    if (!canInline(valueAt(result.value, path))) {
      const message = `the schema turns the public row ${name} into a value that a browser's build cannot contain`
      reportBadSchema(config, message, 'return plain data, a Date, a URL, a RegExp, a Map or a Set')
    } else if (dependsOnStandIns(config, trial, path)) {
      const message = `the schema computes the public row ${name} from a row that is not public`
      reportBadSchema(config, message, 'compute it only from public rows')
    }
  }
  return pickPaths(result.value, paths)
}

/** The schema's own message is left out, because it can quote a secret's default. */
function reportRejection(config: ResolvedConfig, path: Path, publicPaths: string[][]): void {
  const name = path.length > 0 ? formatPath(path) : 'the config'
  if (publicPaths.some((publicPath) => startsWith(path, publicPath))) {
    reportBadSchema(config, `the schema rejects the public row ${name}`, 'change its value, or the schema')
    return
  }
  reportBadSchema(
    config,
    `the schema rejects ${name} without the server's variables, so a browser's build cannot compute the public rows`,
    'give the row a default that the schema accepts and require it "in production", or leave the public rows out of the schema',
  )
}

/** Whether a public value changes with the stand-ins or, if the schema rejects the decoys, contains a stand-in. */
function dependsOnStandIns(config: ResolvedConfig, { input, result, decoyResult }: Trial, path: Path): boolean {
  const value = valueAt(result.value, path)
  if (!decoyResult.issues) return !isDeepStrictEqual(value, valueAt(decoyResult.value, path))
  const publicInput = JSON.stringify(pickPaths(input, publicPathsOf(config.mergedRoot)))
  const code = richLiteral(value)
  return findBindings(config).some((binding) => {
    const standIn = valueAt(input, binding.path)
    if (typeof standIn !== 'string') return false
    const text = richLiteral(standIn).slice(1, -1)
    return code.includes(text) && !publicInput.includes(standIn)
  })
}
