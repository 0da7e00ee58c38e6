import { verifyingOnRead } from '../../base/diagnostics/lazy-fixes.ts'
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
  /** The absolute paths of the other files that the result depends on. They are listed after an error too. */
  dependencies: string[]
}

/**
 * Compiles a config file with its project's options, its layers, its overrides and its schema. It runs the schema's
 * module. With the option `runtime`, the module is for a bundle, so public variables are inlined.
 *
 * @example
 * const { compiled, diagnostics, dependencies } = compileFile('app.config.md', { runtime: 'browser' })
 * const { code } = compiled.module()
 */
export function compileFile(path: string | URL, options: CompileFileOptions = {}): CompileFileResult {
  const { source, mode, ...hostOptions } = options
  const bundle = hostOptions.runtime ? { env: process.env } : undefined
  const { compiled, diagnostics, dependencies } = createCompiler({ options: hostOptions }).compile(toPath(path), {
    source,
    mode,
    bundle,
    overrides: { env: bundle ? undefined : process.env },
  })
  return verifyingOnRead({ compiled, diagnostics, dependencies })
}
