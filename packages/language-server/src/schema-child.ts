// This is the only place where the language server runs a project's code.
// The process handles a single job, and then the server kills it.
import { Worker } from 'node:worker_threads'
import { Compiler, ConfigLoader, compileEveryEnvironment, loadSchema, schemaFileOf } from '@mdconfig/parser/host'
import { realPath } from './server/paths.ts'
import { type SchemaJob, type SchemaMessage, TIMEOUT_SECONDS } from './server/schema-job.ts'
import type { JsonSchema } from './service.ts'

/** The part of the Standard JSON Schema interface that is used here. */
interface StandardJsonSchema {
  jsonSchema?: { input(options: object): JsonSchema }
}

// Without `unrepresentable`, Zod throws on a date.
const JSON_SCHEMA_OPTIONS = { target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } }

// This is bound now, before a schema has the chance to replace `process.send`.
const send: (message: SchemaMessage) => void = process.send?.bind(process) ?? (() => {})

/** Reports each file as soon as it is added, so that the server watches it even if it never finishes running. */
class ReportedDependencies extends Set<string> {
  override add(path: string): this {
    send({ mdconfig: 'dependency', path })
    return super.add(path)
  }
}

// If the server is killed while a schema is in an endless loop, only another thread can end this process.
new Worker(`setTimeout(() => process.kill(process.pid, 'SIGKILL'), ${2 * TIMEOUT_SECONDS * 1000})`, { eval: true })

process.once('message', runJob)

async function runJob({ main, environment, unsaved }: SchemaJob): Promise<void> {
  const unsavedTexts = new Map(unsaved)
  const loader = new ConfigLoader({ unsaved: (path) => unsavedTexts.get(realPath(path)) })
  const compiler = new Compiler(loader)
  const schemaFiles = new ReportedDependencies()
  const jsonSchema = loadJsonSchema(compiler, main, schemaFiles)

  const compiled = environment
    ? await compiler.compileAsync(main, { environment, isValueOnly: true })
    : await compileEveryEnvironment(compiler, main)
  const dependencies = [...schemaFiles, ...compiled.dependencies]
  send({ mdconfig: 'result', result: { ok: true, diagnostics: compiled.diagnostics, jsonSchema, dependencies } })
}

/** The compiler does not load the schema of a file with errors, but completion needs it while a line is half typed. */
function loadJsonSchema(compiler: Compiler, configPath: string, dependencies: Set<string>): JsonSchema | undefined {
  const file = compiler.loader.readFile(configPath)
  const schemaPath = schemaFileOf(file, configPath)
  if (!schemaPath) return undefined
  dependencies.add(schemaPath)
  const { schema } = loadSchema(schemaPath, compiler.runner(dependencies))
  if (!schema) return undefined

  try {
    const standard = schema['~standard'] as StandardJsonSchema
    return standard.jsonSchema?.input(JSON_SCHEMA_OPTIONS)
  } catch {
    // Not every schema can be converted to JSON Schema. Such a schema still validates the value.
    return undefined
  }
}
