import { type Compiler, canInline, createCompiler, loadSchema, richLiteral, type Schema } from '@mdconfig/parser/host'
import { answerWith, askChild } from './await-schema.ts'
import type { Options } from './options.ts'

interface ValidationRequest {
  path: string
  options: Options
  input: unknown
}

/** Returns a runner for a schema of the running program. The configs that it imports follow the current variables. */
export function createSchemaRunner(options: Options): ReturnType<Compiler['runner']> {
  return createCompiler({ options }).runner(undefined, { overrides: { env: process.env } })
}

/**
 * Returns a synchronous stand-in for an asynchronous schema, which runs the real one in a child process. `globals`
 * belongs to the config's module, because Jest's sandbox has its own `process.env`, `Object` and `Array`.
 */
export function createBlockingSchema(core: string, path: string, options: Options, globals: typeof globalThis): Schema {
  function validate(input: unknown): { value: unknown } {
    const request: ValidationRequest = { path, options, input }
    const code = askChild<string>(core, 'validateForParent', request, globals.process.env)
    return new globals.Function(`return ${code}`)()
  }
  return { '~standard': { version: 1, vendor: 'mdconfig', validate } }
}

/** Answers with code that rebuilds the schema's result, because a structured clone cannot hold a `URL`. */
export function validateForParent(): Promise<void> {
  return answerWith(async ({ path, options, input }: ValidationRequest) => {
    const loaded = loadSchema(path, createSchemaRunner(options))
    if (!loaded.schema) throw new Error(`it ${loaded.problem}`)
    const result = await loaded.schema['~standard'].validate(input)
    if (result.issues) {
      const issues = Array.from(result.issues, ({ message, path: steps = [] }) => ({
        message,
        path: Array.from(steps, (step) => (typeof step === 'object' ? step.key : step)),
      }))
      return richLiteral({ issues })
    }
    if (canInline(result.value)) return richLiteral({ value: result.value })
    throw new Error('it is asynchronous, so an override must not add a function or a class instance to its output')
  })
}
