import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, resolve, sep } from 'node:path'
import { isSchema, messageOf, type Schema } from '../schema/validate.ts'
import type { Document } from '../value/document.ts'
import { onDemand } from './on-demand.ts'

export function schemaFileOf({ schema }: Document, path: string): string | undefined {
  return schema && resolve(dirname(path), schema.path)
}

/** Runs the module that the config at `path` names, and adds the files that it reads to `dependencies`. */
export function loadSchema(document: Document, path: string, dependencies: Set<string>): Schema | undefined {
  const { schema: reference, reporter } = document
  const file = schemaFileOf(document, path)
  if (!file || !reference) return undefined
  dependencies.add(file)
  const refuse = (fault: string, hint: string): undefined => {
    reporter.report('bad-schema', reference, { message: `the schema ${reference.path} ${fault}`, hint })
  }
  if (!existsSync(file)) return refuse('does not exist', 'give its path from this file, with its extension')
  try {
    const schema = defaultExport(runAfresh(file, dependencies))
    return isSchema(schema)
      ? schema
      : refuse('has no Standard Schema as its default export', 'end it with "export default schema"')
  } catch (thrown) {
    return refuse(`failed to load: ${messageOf(thrown)}`, 'mend that module; it may not use top-level await')
  }
}

/** The schema for a running app. Node loads it if it can, so that its classes are the ones that the app imports. */
export function requireSchema(file: string): unknown {
  try {
    return defaultExport(createRequire(file)(file))
  } catch {
    return defaultExport(runAfresh(file, new Set()))
  }
}

function defaultExport(exports: unknown): unknown {
  return isSchema(exports) ? exports : (exports as { default?: unknown } | null | undefined)?.default
}

/** Runs a module, and the project's own modules under it, as they are on disk now. */
function runAfresh(file: string, dependencies: Set<string>): unknown {
  const { createJiti } = onDemand('jiti')
  const options = { fsCache: false, moduleCache: false, interopDefault: false }
  const plain = createJiti(file, options)
  const jiti = createJiti(file, {
    ...options,
    virtualModules: installedPackages(file),
    transform(input) {
      if (input.filename) dependencies.add(resolve(input.filename))
      return { code: plain.transform(input) }
    },
  })
  return jiti(file)
}

/** jiti would compile every ES module in `node_modules` too, which takes seconds. Node loads those as they are. */
function installedPackages(file: string): Record<string, unknown> {
  const require = createRequire(file)
  const isLoadable = (name: string): boolean => {
    try {
      const isInstalled = !/^[./#]/.test(name) && require.resolve(name).includes(`${sep}node_modules${sep}`)
      return isInstalled && require(name) !== undefined
    } catch {
      return false
    }
  }
  return new Proxy({}, { has: (_, name) => isLoadable(String(name)), get: (_, name) => require(String(name)) })
}
