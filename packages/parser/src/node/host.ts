import { dirname } from 'node:path'
import { type CompileResult, compileDocument } from '../emit/compile.ts'
import { type Document, readDocument } from '../value/document.ts'
import { checkHostOptions, type HostOptions } from './host-options.ts'
import { loadSchema, schemaFileOf } from './load-schema.ts'
import { matchesPattern } from './match.ts'
import { displayPath } from './paths.ts'
import { findProject, type Project } from './project.ts'
import { readDocumentAt } from './read-file.ts'

export interface FileResult extends CompileResult {
  /** The other files that the result depends on. */
  dependencies: string[]
  schemaFile: string | undefined
}

/** What every bundler, loader and command does with files. Paths are absolute. */
export class Host {
  /** The host's own root folder, from which globs in its options may start too. */
  root = process.cwd()
  readonly #options: HostOptions
  readonly #projects = new Map<string, Project>()

  constructor(options: HostOptions = {}) {
    checkHostOptions(options)
    this.#options = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
  }

  /** Each `package.json` is read once, until this is called. */
  forget(): void {
    this.#projects.clear()
  }

  projectOf(path: string): Project {
    return findProject(dirname(path), this.#projects)
  }

  /** The folder of the nearest `package.json`, or else the host's root. */
  rootOf(path: string): string {
    const { manifest } = this.projectOf(path)
    return manifest ? dirname(manifest) : this.root
  }

  /** The host's options over those of the project. The file's own comment is stronger than both. */
  optionsOf(path: string): HostOptions {
    return { ...this.projectOf(path).options, ...this.#options }
  }

  isConfig(path: string): boolean {
    if (!path.endsWith('.md')) return false
    const options = this.optionsOf(path)
    const matches = (name: 'include' | 'exclude'): boolean | undefined => {
      const roots = this.#options[name] ? [this.rootOf(path), this.root] : [this.rootOf(path)]
      return options[name] === undefined ? undefined : matchesPattern(options[name], path, roots)
    }
    return (matches('include') ?? path.endsWith('.config.md')) && !matches('exclude')
  }

  /** Reads a config, from `source` if the host has its content already. */
  read(path: string, source?: string | Uint8Array, file = displayPath(path)): Document {
    const { include, exclude, dts, ...format } = this.optionsOf(path)
    const document =
      source === undefined ? readDocumentAt(path, { ...format, file }) : readDocument(source, { ...format, file })
    document.outside.push(...this.projectOf(path).faults)
    return document
  }

  /** Reads a config and applies the schema that it names, which runs the project's code. */
  compile(path: string, source?: string | Uint8Array, file?: string): FileResult {
    const document = this.read(path, source, file)
    const { manifest } = this.projectOf(path)
    const dependencies = new Set(manifest ? [manifest] : [])
    const schema = document.schema && document.isValid ? loadSchema(document, path, dependencies) : undefined
    return {
      ...compileDocument(document, schema),
      dependencies: [...dependencies],
      schemaFile: schemaFileOf(document, path),
    }
  }
}
