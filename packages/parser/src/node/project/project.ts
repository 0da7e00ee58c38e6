import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts'
import type { Message } from '../../base/diagnostics/error-wording.ts'
import { messageOf } from '../../base/diagnostics/printable.ts'
import { Reporter } from '../../base/diagnostics/reporter.ts'
import { decode } from '../../base/source/decode.ts'
import type { FileListener } from '../files/file-listener.ts'
import { displayPath } from '../files/paths.ts'
import { findHostOptionsError, type HostOptions } from './host-options.ts'

/** What the nearest `package.json` says. */
export interface Project {
  /** The path of that file, if there is one. */
  manifest: string | undefined
  isModule: boolean
  hasField?: boolean
  /** The `"mdconfig"` field. It is empty if there are `faults`. */
  options: HostOptions
  diagnostics: Diagnostic[]
}

export function findProject(folder: string, cache: Map<string, Project>, onFileRead?: FileListener): Project {
  let project = cache.get(folder)
  if (project) return project
  const manifest = join(folder, 'package.json')
  const bytes = isVisible(manifest) && readFileSync(manifest)
  onFileRead?.(manifest, bytes)
  if (bytes) project = readProject(manifest, bytes)
  else if (dirname(folder) !== folder) project = findProject(dirname(folder), cache, onFileRead)
  else project = { manifest: undefined, isModule: false, options: {}, diagnostics: [] }
  cache.set(folder, project)
  return project
}

/** Under `node --permission`, even asking for a file that is not allowed throws. */
function isVisible(path: string): boolean {
  return process.permission?.has('fs.read', path) !== false && existsSync(path)
}

function readProject(manifest: string, bytes: Uint8Array): Project {
  const { text } = decode(bytes)
  const faulty = (start: number, length: number, wording: Message): Project => {
    const reporter = new Reporter(text, displayPath(manifest))
    reporter.report('bad-option', { start, end: start + length }, wording)
    return { manifest, isModule: false, options: {}, diagnostics: reporter.diagnostics() }
  }
  let json: { type?: unknown; mdconfig?: unknown } | null
  try {
    json = JSON.parse(text)
  } catch (thrown) {
    const offset = Number(/position (\d+)/.exec(messageOf(thrown))?.[1] ?? 0)
    return faulty(offset, 1, {
      message: `the project's options cannot be read: ${messageOf(thrown)}`,
      hint: 'mend the JSON',
    })
  }
  const options = json?.mdconfig ?? {}
  const fault = findHostOptionsError(options)
  if (!fault)
    return {
      manifest,
      isModule: json?.type === 'module',
      hasField: json?.mdconfig !== undefined,
      options,
      diagnostics: [],
    }
  // The field comes after any dependency of the same name only by custom, so an object is looked for first.
  const field = Math.max(0, /"mdconfig"\s*:\s*\{/.exec(text)?.index ?? text.lastIndexOf('"mdconfig"'))
  const name = JSON.stringify(fault.name || 'mdconfig')
  return faulty(Math.max(field, text.indexOf(name, field)), name.length, {
    ...fault,
    message: `in the "mdconfig" field, ${fault.message}`,
  })
}
