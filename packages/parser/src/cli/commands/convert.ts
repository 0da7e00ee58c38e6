import { readFileSync } from 'node:fs'
import { basename, extname, resolve } from 'node:path'
import { printable } from '../../base/diagnostics/printable.ts'
import { decode } from '../../base/source/decode.ts'
import { LineIndex } from '../../base/source/line-index.ts'
import { createCompiler } from '../../node/compiler/compiler.ts'
import { withLock } from '../../node/files/file-lock.ts'
import { displayPath, toPath } from '../../node/files/paths.ts'
import { FileChanged, writeFile } from '../../node/files/write-file.ts'
import type { FormatOptions } from '../../read/model/options.ts'
import { convert, LANGUAGES, type Language } from '../../write/convert/convert.ts'
import { BAD_CONFIG, type Command, parseChoice, UsageError } from '../command.ts'
import { printNotice, readStandardInput, withFile } from '../terminal.ts'

/** A file name such as `.env` or `.env.local`. */
const ENV_FILE = /^\.env(?:\.|$)/
const DATA_FILE = /\.(?:json[c5]?|ya?ml|toml)$/i
const OPTIONS_COMMENT = '<!-- mdconfig '

export const command: Command = {
  flags: { output: { type: 'string', short: 'o' }, force: { type: 'boolean' }, from: { type: 'string' } },

  async run({ files, flags, format }) {
    const [file, ...rest] = files
    if (file === undefined || rest.length > 0) throw new UsageError('convert takes one JSON, YAML, TOML or .env file')
    const language = flags.from === undefined ? detectLanguage(file) : parseChoice('from', flags.from, LANGUAGES)
    if (!language) throw new UsageError(`cannot tell the language of ${file}; add --from ${LANGUAGES.join(', ')}`)
    if (format.settings && language !== 'env') {
      throw new UsageError(`--settings converts only a .env file, and ${file} is read as ${language}; remove the flag`)
    }
    const output = typeof flags.output === 'string' ? toPath(flags.output) : undefined

    const { text, error } = decode(await readBytes(file))
    let markdown: string
    try {
      if (error) {
        const { line } = new LineIndex(text).position(error.offset)
        throw new Error(`line ${line} is not UTF-8 text; save the file as UTF-8`)
      }
      markdown = await convertForProject(text, language, format, output ?? resolve('-'))
    } catch (thrown) {
      const [cause, ...frame] = (thrown as Error).message.split('\n')
      printNotice(`cannot convert ${file}: ${cause}`)
      for (const line of frame) process.stderr.write(`${printable(line)}\n`)
      return BAD_CONFIG
    }
    if (output) await withFile('write', output, () => save(output, markdown, Boolean(flags.force)))
    else process.stdout.write(markdown)
    return 0
  },
}

/** The result must read back the same under the options of the project that it goes to, without the flags. */
async function convertForProject(
  text: string,
  language: Language,
  flags: FormatOptions,
  path: string,
): Promise<string> {
  const { projects } = createCompiler({ options: flags })
  const project = projects.projectOf(path).options
  const options = { ...projects.optionsOf(path), onWarning: printNotice }
  if (options.settings && project.settings === false) options.settings = 'only'

  const markdown = await convert(text, language, options)
  if (!options.edition || project.edition) return markdown
  const start = `${OPTIONS_COMMENT}edition=${options.edition} `
  if (markdown.startsWith(OPTIONS_COMMENT)) return markdown.replace(OPTIONS_COMMENT, start)
  return `${start}-->\n\n${markdown}`
}

function detectLanguage(file: string): Language | undefined {
  if (ENV_FILE.test(basename(file)) && !DATA_FILE.test(file)) return 'env'
  const extension = extname(file).slice(1).toLowerCase()
  if (extension === 'yml') return 'yaml'
  return LANGUAGES.find((language) => language === extension)
}

function readBytes(file: string): Promise<Uint8Array> {
  if (file === '-') return readStandardInput()
  return withFile('read', resolve(file), () => readFileSync(file))
}

async function save(path: string, markdown: string, mayReplace: boolean): Promise<void> {
  try {
    await withLock(path, () => writeFile(path, markdown, { over: mayReplace ? undefined : 'nothing' }))
  } catch (thrown) {
    if (!(thrown instanceof FileChanged)) throw thrown
    throw new UsageError(`cannot write ${displayPath(path)}: it exists; add --force to replace it`)
  }
}
