import { realpathSync } from 'node:fs'
import { sep } from 'node:path'
import { printable } from '../base/diagnostics/printable.ts'
import type { ConfigLoader } from '../node/compiler/config-loader.ts'
import { editedFile } from '../node/compiler/edited-file.ts'
import { rewrite } from '../node/files/config-text.ts'
import { displayPath, isFile, toSlashes } from '../node/files/paths.ts'
import { DEFAULT_ENVIRONMENT } from '../read/model/directives.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import type { ResolvedConfig } from '../resolve/resolved-config.ts'
import type { EditedFile } from '../write/edit/change-merged.ts'
import { dataOf, isSame } from '../write/edit/compare.ts'
import { fixAll } from '../write/edit/fix-all.ts'
import { targetOf } from './find-configs.ts'
import { complain, tryOne, withFile } from './terminal.ts'

const IN_LINE = /[^\t\r\n]+/g

/** Applies or shows the safe fixes of configs and their layers. Returns whether every file could be read and written. */
export async function fix(reader: ConfigLoader, configs: string[], onlyShow: boolean): Promise<boolean> {
  const fixFile = async (config: string, environment: string, main?: SourceFile): Promise<void> => {
    const path = reader.fileOf(config, environment)
    if (!path || !isFile(path) || realpathSync(path).split(sep).includes('node_modules')) return
    const plan = (): { source: string; text: string } | undefined => {
      // Bad bytes show only before the file is decoded.
      if (reader.readFile(path, {}, main).reporter.hasErrors()) return undefined
      const file = editedFile(reader, config, environment, path)
      const text = fixAll(file.source, file.read)
      return text !== file.source && keepsMerge(file, text) ? { source: file.source, text } : undefined
    }
    // Most files need no fix, and so no lock.
    const planned = plan()
    if (!planned) return
    if (onlyShow) return showDiff(path, planned.source, planned.text)
    if (await withFile('write', path, () => rewrite(path, () => plan()?.text))) complain(`fixed ${displayPath(path)}`)
  }
  const fixConfig = async (config: string): Promise<void> => {
    await fixFile(config, DEFAULT_ENVIRONMENT)
    const main = reader.readFile(config)
    for (const name of main.directives.environments?.names ?? []) await fixFile(config, name, main)
  }
  let isDone = true
  // The check itself names the files that are missing.
  for (const config of new Set(configs.filter(isFile).map(targetOf)))
    if (!(await tryOne(() => withFile('read', config, () => fixConfig(config))))) isDone = false
  return isDone
}

/** A fix is safe for its file alone, but a merge reads a layer's text by the types of its base. */
function keepsMerge(file: EditedFile, text: string): boolean {
  const before = file.readMerged(file.source)
  return file.readMerged(text).every((after, index) => {
    const old = before[index] ?? after
    const isBroken = (config: ResolvedConfig): boolean => config.files.some(({ reporter }) => reporter.hasErrors())
    return isBroken(old) || (!isBroken(after) && isSame(dataOf(old.mergedRoot), dataOf(after.mergedRoot)))
  })
}

async function showDiff(path: string, before: string, after: string): Promise<void> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff')
  const name = toSlashes(displayPath(path))
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY }
  const patch = createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, options)
  process.stdout.write(process.stdout.isTTY ? patch.replace(IN_LINE, (text) => printable(text)) : patch)
}
