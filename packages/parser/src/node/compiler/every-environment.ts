import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts'
import { DEFAULT_ENVIRONMENT } from '../../read/model/directives.ts'
import type { CompileRequest } from './compilation.ts'
import type { Compiler, FileResult } from './compiler.ts'

/** Compiles a config in each of its environments. The result is the default one's, with the diagnostics of all. */
export async function compileEveryEnvironment(
  compiler: Compiler,
  path: string,
  given: CompileRequest = {},
): Promise<FileResult> {
  const request = { ...given, isValueOnly: true }
  const result = await compiler.compileAsync(path, { ...request, environment: DEFAULT_ENVIRONMENT })
  if (result.environments.length === 0) return result
  const found = new Map<string, Diagnostic>()
  const dependencies = new Set(result.dependencies)
  const add = (diagnostics: Diagnostic[], environment?: string): void => {
    for (const diagnostic of diagnostics) {
      const { file, line, column, code, message } = diagnostic
      const id = JSON.stringify([file, line, column, code, message])
      if (found.has(id)) continue
      // A schema's issue can point to a line that every environment shares, so it names the environment.
      const suffix = environment !== undefined && code === 'schema' ? ` (in ${environment})` : ''
      found.set(id, { ...diagnostic, message: message + suffix })
    }
  }
  add(result.diagnostics)
  // This reports a misspelt name in `MDCONFIG_ENV` or in the option.
  add(compiler.loader.readConfig(path, request).diagnostics.filter(({ code }) => code === 'bad-layer'))
  for (const environment of result.environments) {
    const other = await compiler.compileAsync(path, { ...request, environment })
    add(other.diagnostics, environment)
    for (const dependency of other.dependencies) dependencies.add(dependency)
  }
  return { ...result, diagnostics: [...found.values()], dependencies: [...dependencies] }
}
