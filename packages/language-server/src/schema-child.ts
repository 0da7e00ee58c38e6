// The only place where the language server runs a project's code. It does one job, and the server then ends it.
import { Worker } from 'node:worker_threads'
import { Compiler, ConfigLoader, compileEveryEnvironment, loadSchema, schemaFileOf } from '@mdconfig/parser/host'
import { realPath } from './server/paths.ts'
import { type SchemaJob, type SchemaMessage, TIME_LIMIT } from './server/schema-job.ts'
import type { JsonSchema } from './service.ts'

interface OffersJsonSchema {
  jsonSchema?: { input(options: object): JsonSchema }
}

const send: (message: SchemaMessage) => void = process.send?.bind(process) ?? (() => {})

/** Names each file at once, so that the server watches it even if it never finishes running. */
class Dependencies extends Set<string> {
  override add(path: string): this {
    send({ mdconfig: 'file', path })
    return super.add(path)
  }
}

// If the server is killed, only another thread can end an endless loop.
new Worker(`setTimeout(() => process.kill(process.pid, 'SIGKILL'), ${2 * TIME_LIMIT * 1000})`, { eval: true })

process.once('message', async ({ main, environment, unsaved }: SchemaJob) => {
  const texts = new Map(unsaved)
  const host = new Compiler({ reader: new ConfigLoader({ unsaved: (path) => texts.get(realPath(path)) }) })
  const loaded = new Dependencies()
  const jsonSchema = jsonSchemaOf(host, main, loaded)
  const { diagnostics, dependencies } = await (environment
    ? host.compileAsync(main, { environment })
    : compileEveryEnvironment(host, main))
  send({ mdconfig: 'answer', answer: { diagnostics, jsonSchema, dependencies: [...loaded, ...dependencies] } })
})

/** Compiling loads no schema for a file with errors, and a half-typed line is when completion needs it. */
function jsonSchemaOf(host: Compiler, path: string, dependencies: Set<string>): JsonSchema | undefined {
  const document = host.loader.readFile(path)
  const file = schemaFileOf(document, path)
  const schema = file ? loadSchema(document, file, host.runner(dependencies.add(file))) : undefined
  try {
    // Without that option, Zod throws on a date.
    const options = { target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } }
    return (schema?.['~standard'] as OffersJsonSchema | undefined)?.jsonSchema?.input(options)
  } catch {
    // Not every schema can be put as JSON Schema. It still checks the value.
    return undefined
  }
}
