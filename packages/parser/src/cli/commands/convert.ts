import { readFileSync } from 'node:fs'
import { basename, extname, resolve } from 'node:path'
import { printable } from '../../base/diagnostics/printable.ts'
import { decode } from '../../base/source/decode.ts'
import { LineIndex } from '../../base/source/line-index.ts'
import { createCompiler } from '../../node/compiler/compiler.ts'
import { withLock } from '../../node/files/file-lock.ts'
import { displayPath, toPath } from '../../node/files/paths.ts'
import { FileChanged, writeFile } from '../../node/files/write-file.ts'
import { convert, LANGUAGES } from '../../write/convert/convert.ts'
import { BAD_CONFIG, type Command, choice, UsageError } from '../command.ts'
import { complain, readStandardInput, withFile } from '../terminal.ts'

const ENV_FILE = /^\.env(?:\.|$)/
const DATA_FILE = /\.(?:json[c5]?|ya?ml|toml)$/i

export const command: Command = {
  flags: { output: { type: 'string', short: 'o' }, force: { type: 'boolean' }, from: { type: 'string' } },

  async run({ files, flags, format }) {
    const [file, ...rest] = files
    if (file === undefined || rest.length > 0) throw new UsageError('convert takes one JSON, YAML, TOML or .env file')
    const extension =
      ENV_FILE.test(basename(file)) && !DATA_FILE.test(file)
        ? 'env'
        : extname(file).slice(1).toLowerCase().replace('yml', 'yaml')
    const language =
      flags.from === undefined ? LANGUAGES.find((name) => name === extension) : choice('from', flags.from, LANGUAGES)
    if (!language) throw new UsageError(`cannot tell the language of ${file}; add --from ${LANGUAGES.join(', ')}`)
    const output = typeof flags.output === 'string' ? toPath(flags.output) : undefined

    const { text, error: fault } = decode(
      file === '-' ? await readStandardInput() : await withFile('read', resolve(file), () => readFileSync(file)),
    )
    let markdown: string
    try {
      if (fault)
        throw new Error(
          `line ${new LineIndex(text).position(fault.offset).line} is not UTF-8 text; save the file as UTF-8`,
        )
      // The result must read back the same under the options of the project that it goes to.
      markdown = await convert(text, language, {
        ...createCompiler({ options: format }).projects.optionsOf(output ?? resolve('-')),
        onWarning: complain,
      })
    } catch (thrown) {
      const [cause, ...frame] = (thrown as Error).message.split('\n')
      complain(`cannot convert ${file}: ${cause}`)
      for (const line of frame) process.stderr.write(`${printable(line)}\n`)
      return BAD_CONFIG
    }
    if (output) await withFile('write', output, () => save(output, markdown, !!flags.force))
    else process.stdout.write(markdown)
    return 0
  },
}

async function save(path: string, markdown: string, mayReplace: boolean): Promise<void> {
  try {
    await withLock(path, () => writeFile(path, markdown, { over: mayReplace ? undefined : 'nothing' }))
  } catch (thrown) {
    if (!(thrown instanceof FileChanged)) throw thrown
    throw new UsageError(`cannot write ${displayPath(path)}: it exists; add --force to replace it`)
  }
}
