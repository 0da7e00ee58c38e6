import { compileConfig } from '../../codegen/compile.ts'
import { createCompiler } from '../../node/compiler/compiler.ts'
import { resolveVariables } from '../../resolve/variables/resolve.ts'
import { BAD_CONFIG, type Command, UsageError } from '../command.ts'
import { inputOf } from '../input.ts'
import { showDiagnostics, withFile } from '../terminal.ts'

export const command: Command = {
  flags: { schema: { type: 'boolean' } },

  async run({ files, flags, format }) {
    const [file = process.stdin.isTTY ? undefined : '-', ...rest] = files
    if (file === undefined || rest.length > 0) throw new UsageError('print takes one file, or - for standard input')
    const host = createCompiler({ options: format })
    const { path, main, ...input } = await inputOf(host.loader, file)
    const request = { ...input, env: process.env, overrides: { env: process.env } }
    const { compiled, diagnostics } = await withFile('read', path, () => {
      if (flags.schema) return host.compileAsync(main, request)
      const document = host.loader.readConfig(main, request)
      if (document.isValid) resolveVariables(document, process.env)
      return compileConfig(document, undefined)
    })
    showDiagnostics(process.stderr, diagnostics)
    if (!compiled) return BAD_CONFIG
    process.stdout.write(`${JSON.stringify(compiled.value, toJson, 2) ?? 'null'}\n`)
    return 0
  },
}

/** What a schema may give, and `JSON.stringify` would drop or refuse. */
function toJson(_: string, value: unknown): unknown {
  if (value instanceof Map) return Object.fromEntries(value)
  if (value instanceof Set) return [...value]
  return typeof value === 'bigint' || value instanceof RegExp ? String(value) : value
}
