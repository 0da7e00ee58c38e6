import { compileConfig } from '../../codegen/compile.ts'
import { createCompiler } from '../../node/compiler/compiler.ts'
import { resolveVariables } from '../../resolve/variables/resolve.ts'
import { withoutLabels } from '../../runtime/secret-labels.ts'
import { BAD_CONFIG, type Command, UsageError } from '../command.ts'
import { AS_AT_START, readInput } from '../input.ts'
import { showDiagnostics, withFile } from '../terminal.ts'

export const command: Command = {
  flags: { schema: { type: 'boolean' } },

  async run({ files, flags, format }) {
    const [file = process.stdin.isTTY ? undefined : '-', ...rest] = files
    if (file === undefined || rest.length > 0) throw new UsageError('print takes one file, or - for standard input')
    const compiler = createCompiler({ options: format })
    const { path, main, ...input } = await readInput(compiler.loader, file)
    const request = { ...input, ...AS_AT_START }
    const { compiled, diagnostics } = await withFile('read', path, () => {
      if (flags.schema) return compiler.compileAsync(main, { ...request, isValueOnly: true })
      const config = compiler.loader.readConfig(main, request)
      if (config.isValid) resolveVariables(config, process.env)
      return compileConfig(config)
    })
    showDiagnostics(process.stderr, diagnostics)
    if (!compiled) return BAD_CONFIG
    process.stdout.write(`${JSON.stringify(compiled.value, jsonReplacer, 2) ?? 'null'}\n`)
    return 0
  },
}

/** Converts the values that a schema may return, but that `JSON.stringify` would drop or reject. */
function jsonReplacer(this: Record<string, unknown>, key: string, converted: unknown): unknown {
  // The output can contain another config that the schema imports.
  const value = withoutLabels.call(this, key, converted)
  if (value instanceof Map) return Object.fromEntries(value)
  if (value instanceof Set) return [...value]
  if (typeof value === 'bigint' || value instanceof RegExp) return String(value)
  return value
}
