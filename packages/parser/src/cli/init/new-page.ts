import { readdirSync, readFileSync, realpathSync } from 'node:fs'
import { basename } from 'node:path'
import { messageOf } from '../../base/diagnostics/printable.ts'
import { decode } from '../../base/source/decode.ts'
import { isFile } from '../../node/files/paths.ts'
import type { FormatOptions } from '../../read/model/options.ts'
import { readSource } from '../../resolve/read-source.ts'
import { convert } from '../../write/convert/convert.ts'
import { UsageError } from '../command.ts'
import { withFile } from '../terminal.ts'

export const EDITION = 2027

/** A name such as `.env.example`, `.env.local.sample`, `env.dist` or `example.env`. */
const EXAMPLE_NAME =
  /^(?:\.?env(?:\.\w+)?[._-](?:example|sample|template|tmpl|tpl|dist)|\.?(?:example|sample|template)\.env)$/i
const PREFERRED_NAMES = ['.env.example', '.env.sample', '.env.template', '.env.dist']

const STARTER_TABLE = `| Variable       | Type                                   | Default  | Description                     |
| -------------- | -------------------------------------- | -------- | ------------------------------- |
| \`PORT\`         | port                                   | \`3000\`   | The port to listen on.          |
| \`LOG_LEVEL\`    | \`debug\` \\| \`info\` \\| \`warn\` \\| \`error\` | \`info\`   | How much to log.                |
| \`DATABASE_URL\` | secret url                             | required | The database connection string. |
`

export interface NewPage {
  text: string
  /** The file that the page was converted from, unless it is the starter page. */
  example?: string
  /** What the conversion left out or changed. */
  warnings: string[]
}

/** Creates the text of a page from the example file in the working folder, or else the starter page. */
export async function createPage(project: FormatOptions, pageOptions: string[]): Promise<NewPage> {
  const options = [...pageOptions]
  // The project's own options would beat the edition's defaults.
  if (project.settings === false || project.title === 'key' || project.paragraphs) options.push('settings=only')
  if (project.keys === 'camel') options.push('keys=preserve')
  const comment = options.length > 0 ? `<!-- mdconfig ${options.join(' ')} -->\n\n` : ''
  const start = `${comment}# Environment\n\n`

  for (const example of findExamples()) {
    const warnings: string[] = []
    const table = await convertExample(example, warnings)
    if (hasSettings(table)) return { text: start + table, example, warnings }
  }
  return { text: start + STARTER_TABLE, warnings: [] }
}

/** Whether Markdown has a settings table with at least one row. */
export function hasSettings(markdown: string | Uint8Array): boolean {
  const { root } = readSource(markdown, { edition: EDITION, settings: 'only' })
  return root.kind === 'map' && root.entries.length > 0
}

function findExamples(): string[] {
  const names = new Set([...PREFERRED_NAMES, ...readdirSync('.').sort()])
  // A link could lead to `.env`, which holds real secrets.
  return [...names].filter(
    (name) => EXAMPLE_NAME.test(name) && isFile(name) && EXAMPLE_NAME.test(basename(realpathSync(name))),
  )
}

async function convertExample(name: string, warnings: string[]): Promise<string> {
  const { text, error } = decode(await withFile('read', name, () => readFileSync(name)))
  if (error) throw new UsageError(`cannot convert ${name}: it is not UTF-8 text; save it as UTF-8`)
  try {
    const onWarning = (message: string): void => void warnings.push(`${name}: ${message}`)
    return await convert(text, 'env', { edition: EDITION, settings: true, onWarning })
  } catch (thrown) {
    throw new UsageError(`cannot convert ${name}: ${messageOf(thrown).split('\n')[0]}`)
  }
}
