import type { CompileResult } from '../../codegen/compile.ts'
import { toPath } from '../files/paths.ts'
import type { HostOptions } from '../project/host-options.ts'
import { createCompiler } from './compiler.ts'

export interface CompileFileOptions extends HostOptions {
  /** The file's content, if you have it already. */
  source?: string | Uint8Array | undefined
  /** Your host's mode, which names the environment unless `environment` or `MDCONFIG_ENV` does. */
  mode?: string | undefined
}

export interface CompileFileResult extends CompileResult {
  /** The other files whose change must compile it again, as absolute paths. They are given after an error too. */
  dependencies: string[]
}

/**
 * What `compile` gives, with the project's options, the layers, the overrides and the schema, whose module it runs. With `runtime` the
 * module is for a bundle, so public variables are inlined.
 */
export function compileFile(path: string | URL, options: CompileFileOptions = {}): CompileFileResult {
  const { source, mode, ...own } = options
  const bundle = own.runtime && { env: process.env }
  const { compiled, diagnostics, dependencies } = createCompiler({ options: own }).compile(toPath(path), {
    source,
    mode,
    bundle,
    overrides: { env: bundle ? undefined : process.env },
  })
  return { compiled, diagnostics, dependencies }
}
