import { existsSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import { messageOf } from '../../base/diagnostics/printable.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { isSchema, type Schema } from '../../resolve/schema/validate.ts'
import { isBeyondNode, type ModuleRunner } from './module-runner.ts'

const TOP_LEVEL_AWAIT = /top[- ]level (?:await|bodies)|await is only valid/i
const LEAST_VERSIONS = 'Standard Schema needs at least Joi 18, Zod 3.24, Yup 1.7, Valibot 1 or ArkType 2'
/** How the schemas of Joi and Yup, Zod, Valibot and ArkType ran before they had the standard. */
const OLD_METHODS = ['validate', 'safeParse', '_run', '_parse', 'assert']

export function schemaFileOf({ directives: { schema } }: SourceFile, path: string): string | undefined {
  return schema && resolve(dirname(path), schema.path)
}

/** Runs `file`, the module that the document names, or reports why that gives no schema. */
export function loadSchema(document: SourceFile, file: string, runner: ModuleRunner): Schema | undefined {
  const {
    directives: { schema: reference },
    reporter,
    root,
  } = document
  const refuse = (fault: string, hint: string): undefined => {
    reporter.report('bad-schema', reference ?? root, { message: `the schema ${reference?.path} ${fault}`, hint })
  }
  if (!existsSync(file)) return refuse('does not exist', 'give its path from this file, with its extension')
  try {
    const exports = runner.run(realpathSync(file))
    const schema = defaultExport(exports)
    if (isSchema(schema)) return schema
    return refuse(
      'has no Standard Schema as its default export',
      isValidator(exports) || isValidator(schema)
        ? `upgrade its library; ${LEAST_VERSIONS}`
        : 'end it with "export default schema"',
    )
  } catch (thrown) {
    return refuse(`failed to load: ${messageOf(thrown)}`, loadHint(thrown))
  }
}

function isValidator(value: unknown): boolean {
  return OLD_METHODS.some((name) => typeof Object(value)[name] === 'function')
}

function loadHint(thrown: unknown): string {
  if (TOP_LEVEL_AWAIT.test(messageOf(thrown))) return 'remove the top-level await; an async check may await instead'
  const isMissing = (thrown as NodeJS.ErrnoException | null)?.code?.endsWith?.('MODULE_NOT_FOUND')
  return isMissing ? "install it or mend its path; a bundler's aliases do not apply here" : 'mend that module'
}

/** The schema for a running app. Node loads it if it can, so that its classes are the ones that the app imports. */
export function requireSchema(file: string, runner: ModuleRunner): unknown {
  try {
    return defaultExport(createRequire(file)(file))
  } catch (thrown) {
    if (!isBeyondNode(thrown)) throw thrown
    return defaultExport(runner.run(file))
  }
}

function defaultExport(exports: unknown): unknown {
  return isSchema(exports) ? exports : (exports as { default?: unknown } | null | undefined)?.default
}
