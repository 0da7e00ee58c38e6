import { mkdirSync, rmSync } from 'node:fs'
import { dirname } from 'node:path'
import { messageOf } from '../../base/diagnostics/printable.ts'
import { readText, rewrite } from '../../node/files/config-text.ts'
import { displayPath } from '../../node/files/paths.ts'
import { writeFile } from '../../node/files/write-file.ts'
import { UsageError } from '../command.ts'
import { withFile } from '../terminal.ts'
import { addJsonOption } from './json-edit.ts'

/** A change that `init` has planned. Nothing is written until every change is known. */
export interface FileChange {
  path: string
  /** The current text, unless the file is new. */
  before?: string
  after: string
  /** The line to print once the change is made. */
  summary: string
}

/** Plans to add an option to a JSON file. The list is empty if the file already sets that option. */
export function planJsonOption(path: string, section: string, key: string, value: number | boolean): FileChange[] {
  try {
    const before = readText(path)
    const after = addJsonOption(before, section, key, value)
    if (after === before) return []
    return [{ path, before, after, summary: `added "${key}": ${value} to "${section}" in ${displayPath(path)}` }]
  } catch (thrown) {
    throw new UsageError(`cannot edit ${displayPath(path)}: ${messageOf(thrown)}`)
  }
}

/** Makes all of the changes, or none of them. */
export async function applyChanges(changes: FileChange[]): Promise<void> {
  const applied: FileChange[] = []
  try {
    for (const change of changes) {
      await withFile('write', change.path, () => apply(change))
      applied.push(change)
    }
  } catch (thrown) {
    for (const change of applied) await withFile('write', change.path, () => undo(change))
    throw thrown
  }
}

async function apply({ path, before, after }: FileChange): Promise<void> {
  if (before === undefined) {
    mkdirSync(dirname(path), { recursive: true })
    writeFile(path, after, { over: 'nothing' })
    return
  }
  await rewrite(path, () => {
    if (readText(path) === before) return after
    throw new UsageError(`another program changed ${displayPath(path)}; run "mdconfig init" again`)
  })
}

async function undo({ path, before }: FileChange): Promise<void> {
  if (before === undefined) rmSync(path)
  else await rewrite(path, () => before)
}
