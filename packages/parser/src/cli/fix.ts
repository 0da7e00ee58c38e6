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
import { dataOf, isSameData } from '../write/edit/compare.ts'
import { fixAll } from '../write/edit/fix-all.ts'
import { followLink } from './find-configs.ts'
import { printNotice, tryAndReport, withFile } from './terminal.ts'

/** A run of text between tabs and line breaks, which a patch must keep as they are. */
const TEXT_RUN = /[^\t\r\n]+/g

interface FixTarget {
  loader: ConfigLoader
  configPath: string
  environment: string
  /** The config's main file, if the target is one of its layers. */
  main?: SourceFile
}

/** Applies or shows the safe fixes of configs and their layers. Returns whether every file could be read and written. */
export async function fixConfigs(loader: ConfigLoader, paths: string[], isDryRun: boolean): Promise<boolean> {
  let succeeded = true
  // Missing files are skipped, because the check that follows reports them.
  for (const path of new Set(paths.filter(isFile).map(followLink))) {
    const isFixed = await tryAndReport(() => withFile('read', path, () => fixConfig(loader, path, isDryRun)))
    if (!isFixed) succeeded = false
  }
  return succeeded
}

async function fixConfig(loader: ConfigLoader, configPath: string, isDryRun: boolean): Promise<void> {
  await fixFile({ loader, configPath, environment: DEFAULT_ENVIRONMENT }, isDryRun)
  const main = loader.readFile(configPath)
  for (const environment of main.directives.environments?.names ?? []) {
    await fixFile({ loader, configPath, environment, main }, isDryRun)
  }
}

async function fixFile(target: FixTarget, isDryRun: boolean): Promise<void> {
  const path = target.loader.fileOf(target.configPath, target.environment)
  if (!path || !isFile(path)) return
  if (realpathSync(path).split(sep).includes('node_modules')) return

  // Most files need no fix, so the first plan is made without taking the lock.
  const plan = planFixes(target, path)
  if (!plan) return
  if (isDryRun) return showDiff(path, plan.before, plan.after)
  const isWritten = await withFile('write', path, () => rewrite(path, () => planFixes(target, path)?.after))
  if (isWritten) printNotice(`fixed ${displayPath(path)}`)
}

function planFixes(target: FixTarget, path: string): { before: string; after: string } | undefined {
  const { loader, configPath, environment, main } = target
  // The file is read from disk here, because invalid bytes cannot be detected once it is decoded.
  if (loader.readFile(path, {}, main).reporter.hasErrors()) return undefined
  const file = editedFile(loader, configPath, environment, path)
  const after = fixAll(file.source, file.read)
  if (after === file.source || !keepsMergedValues(file, after)) return undefined
  return { before: file.source, after }
}

/** A fix is safe for its file alone, but a merge reads a layer's text by the types of its base. */
function keepsMergedValues(file: EditedFile, text: string): boolean {
  const originals = file.readMerged(file.source)
  return file.readMerged(text).every((after, index) => {
    const before = originals[index] ?? after
    if (hasErrors(before)) return true
    return !hasErrors(after) && isSameData(dataOf(before.mergedRoot), dataOf(after.mergedRoot))
  })
}

function hasErrors(config: ResolvedConfig): boolean {
  return config.files.some((file) => file.reporter.hasErrors())
}

async function showDiff(path: string, before: string, after: string): Promise<void> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff')
  const name = toSlashes(displayPath(path))
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY }
  const patch = createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, options)
  process.stdout.write(process.stdout.isTTY ? patch.replace(TEXT_RUN, (text) => printable(text)) : patch)
}
