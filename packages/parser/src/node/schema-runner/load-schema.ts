import { existsSync, realpathSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { messageOf } from '../../base/diagnostics/printable.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { isSchema, type Schema } from '../../resolve/schema/validate.ts'
import { createRequire } from '../files/require-lazily.ts'
import { isUnsupportedByNode, type ModuleRunner } from './module-runner.ts'

const TOP_LEVEL_AWAIT = /top[- ]level (?:await|bodies)|await is only valid/i
const MINIMUM_VERSIONS = 'Standard Schema needs at least Joi 18, Zod 3.24, Yup 1.7, Valibot 1 or ArkType 2'
/** The validation methods that Joi, Yup, Zod, Valibot and ArkType had before they supported Standard Schema. */
const OLD_METHODS = ['validate', 'safeParse', '_run', '_parse', 'assert']

export function schemaFileOf({ directives: { schema } }: SourceFile, path: string): string | undefined {
  return schema && resolve(dirname(path), schema.path)
}

/** A schema, or the reason why a module gives none. */
export type SchemaLoad = { schema: Schema } | SchemaProblem

interface SchemaProblem {
  schema?: undefined
  problem: string
  hint: string
}

/** Runs the schema module that a config names. */
export function loadSchema(schemaPath: string, runner: ModuleRunner): SchemaLoad {
  if (!existsSync(schemaPath)) {
    return { problem: 'does not exist', hint: 'give its path relative to this file, with its extension' }
  }
  try {
    const exports = runner.run(realpathSync(schemaPath))
    const schema = defaultExport(exports)
    if (isSchema(schema)) return { schema }
    const isOldLibrary = isValidator(exports) || isValidator(schema)
    const hint = isOldLibrary ? `upgrade its library; ${MINIMUM_VERSIONS}` : 'end it with "export default schema"'
    return { problem: 'does not export a Standard Schema as its default export', hint }
  } catch (thrown) {
    return { problem: `failed to load: ${messageOf(thrown)}`, hint: loadHint(thrown) }
  }
}

export function reportBadSchema(file: SourceFile, { problem, hint }: SchemaProblem): void {
  const reference = file.directives.schema
  const message = `the schema ${reference?.path} ${problem}`
  file.reporter.report('bad-schema', reference ?? file.root, { message, hint })
}

function isValidator(value: unknown): boolean {
  return OLD_METHODS.some((name) => typeof Object(value)[name] === 'function')
}

function loadHint(thrown: unknown): string {
  if (TOP_LEVEL_AWAIT.test(messageOf(thrown))) return 'remove the top-level await; an async check may await instead'
  const isMissing = (thrown as NodeJS.ErrnoException | null)?.code?.endsWith?.('MODULE_NOT_FOUND')
  return isMissing ? "install it or fix its path; a bundler's aliases do not apply here" : 'fix that module'
}

/** The schema for a running app. Node loads it if it can, so that its classes are the ones that the app imports. */
export function requireSchema(file: string, runner: ModuleRunner): unknown {
  try {
    return defaultExport(createRequire(file)(file))
  } catch (thrown) {
    if (!isUnsupportedByNode(thrown)) throw thrown
    return defaultExport(runner.run(file))
  }
}

function defaultExport(exports: unknown): unknown {
  return isSchema(exports) ? exports : (exports as { default?: unknown } | null | undefined)?.default
}
