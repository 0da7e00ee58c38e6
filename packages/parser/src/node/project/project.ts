import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts'
import type { Message } from '../../base/diagnostics/message.ts'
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
  /** The `"mdconfig"` field. It is empty if there are `diagnostics`. */
  options: HostOptions
  diagnostics: Diagnostic[]
}

export function findProject(folder: string, cache: Map<string, Project>, onFileRead?: FileListener): Project {
  const cached = cache.get(folder)
  if (cached) return cached
  const project = loadProject(folder, cache, onFileRead)
  cache.set(folder, project)
  return project
}

function loadProject(folder: string, cache: Map<string, Project>, onFileRead?: FileListener): Project {
  const manifest = join(folder, 'package.json')
  if (isVisible(manifest)) {
    const bytes = readFileSync(manifest)
    onFileRead?.(manifest, bytes)
    return readProject(manifest, bytes)
  }
  onFileRead?.(manifest, false)
  const parent = dirname(folder)
  if (parent !== folder) return findProject(parent, cache, onFileRead)
  return { manifest: undefined, isModule: false, options: {}, diagnostics: [] }
}

/** Under `node --permission`, even asking for a file that is not allowed throws. */
function isVisible(path: string): boolean {
  return process.permission?.has('fs.read', path) !== false && existsSync(path)
}

function readProject(manifest: string, bytes: Uint8Array): Project {
  const { text } = decode(bytes)
  const invalidProject = (start: number, length: number, wording: Message): Project => {
    const reporter = new Reporter(text, displayPath(manifest))
    reporter.report('bad-option', { start, end: start + length }, wording)
    return { manifest, isModule: false, options: {}, diagnostics: reporter.diagnostics() }
  }
  let json: { type?: unknown; mdconfig?: unknown } | null
  try {
    json = JSON.parse(text)
  } catch (thrown) {
    const offset = Number(/position (\d+)/.exec(messageOf(thrown))?.[1] ?? 0)
    return invalidProject(offset, 1, {
      message: `the project's options cannot be read: ${messageOf(thrown)}`,
      hint: 'fix the JSON',
    })
  }
  const options = json?.mdconfig ?? {}
  const error = findHostOptionsError(options)
  if (error) {
    const field = findFieldOffset(text)
    const name = JSON.stringify(error.name || 'mdconfig')
    const start = Math.max(field, text.indexOf(name, field))
    return invalidProject(start, name.length, { ...error, message: `in the "mdconfig" field, ${error.message}` })
  }
  const isModule = json?.type === 'module'
  const hasField = json?.mdconfig !== undefined
  return { manifest, isModule, hasField, options, diagnostics: [] }
}

/** A dependency may also be named "mdconfig", before or after the field, so a key with an object value is preferred. */
function findFieldOffset(text: string): number {
  const withObject = /"mdconfig"\s*:\s*\{/.exec(text)
  if (withObject) return withObject.index
  return Math.max(0, text.lastIndexOf('"mdconfig"'))
}
