import { dirname, resolve } from 'node:path'
import { MdConfigError } from '../diagnostics/error.ts'
import { readDocument } from '../document/read.ts'
import { type CompileResult, compileDocument } from '../emit/compile.ts'
import { canInline } from '../emit/rich-value.ts'
import type { Document } from '../model/document.ts'
import { reportDroppedKeys } from '../schema/dropped-keys.ts'
import { applySchema, applySchemaNow, type Outcome } from '../schema/validate.ts'
import { checkHostOptions, type HostOptions } from './host-options.ts'
import { loadSchema, schemaFileOf } from './load-schema.ts'
import { isNegated, matchesPattern } from './match.ts'
import { ModuleRunner } from './module-runner.ts'
import { displayPath } from './paths.ts'
import { findProject, type Project } from './project.ts'
import { readDocumentAt } from './read-file.ts'

export interface FileResult extends CompileResult {
  /** The other files that the result depends on. */
  dependencies: string[]
  schemaFile: string | undefined
  /** Whether the schema is asynchronous. */
  isAsync: boolean
}

/** What sets one kind of host apart. */
export interface HostTraits {
  /** Its options are for one app, as a plugin's are, and not for whatever file it is given, as a command's are. */
  servesApp?: boolean
  /** Folders of that app, beside the root. */
  appFolders?: readonly string[] | undefined
  /** Its modules are shipped. */
  bundles?: boolean
}

/** What every bundler, loader and command does with files. Paths are absolute. */
export class Host {
  /** The host's own root folder, from which globs in its options may start too. */
  root = process.cwd()
  readonly #options: HostOptions
  readonly #traits: HostTraits
  readonly #projects = new Map<string, Project>()
  /** The configs whose schemas are being loaded. */
  readonly #loading = new Set<string>()

  constructor(options: HostOptions = {}, traits: HostTraits = {}) {
    checkHostOptions(options)
    this.#traits = traits
    this.#options = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
  }

  /** Each `package.json` is read once, until this is called. */
  forget(): void {
    this.#projects.clear()
  }

  projectOf(path: string): Project {
    return findProject(dirname(resolve(path)), this.#projects)
  }

  /** The folder of the nearest `package.json`, or else the host's root. */
  rootOf(path: string): string {
    const { manifest } = this.projectOf(path)
    return manifest ? dirname(manifest) : this.root
  }

  /** The host's options over those of the project. The file's own comment is stronger than both. */
  optionsOf(path: string): HostOptions {
    const { options } = this.projectOf(path)
    if (!this.#belongsToOther(path)) return { ...options, ...this.#options }
    return this.#options.dts === false ? { ...options, dts: false } : options
  }

  isConfig(given: string): boolean {
    if (!given.endsWith('.md')) return false
    const path = resolve(given)
    const { options } = this.projectOf(path)
    const isChosenBy = (stronger: HostOptions): boolean => {
      const matches = (name: 'include' | 'exclude'): boolean | undefined => {
        const roots = stronger[name] ? [this.rootOf(path), this.root] : [this.rootOf(path)]
        const pattern = stronger[name] ?? options[name]
        // Negated globs alone choose among the configs, but exclude nothing.
        if (name === 'exclude' && pattern && [pattern].flat().every(isNegated)) return false
        return pattern === undefined ? undefined : matchesPattern(pattern, path, roots)
      }
      return (matches('include') ?? path.endsWith('.config.md')) && !matches('exclude')
    }
    // An app may take more of another package's files, or exclude some, but its `include` hides none.
    return isChosenBy(this.#options) || (this.#belongsToOther(path) && isChosenBy({ exclude: this.#options.exclude }))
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
    const { document, schema, finish } = this.#prepare(path, source, file)
    return finish(
      schema &&
        applySchemaNow(
          document,
          schema,
          "make it synchronous, since another schema or Bun's runtime imports this config",
        ),
    )
  }

  /**
   * The same for a host that can wait for an asynchronous schema. Only that gives a promise: a bundler asks for hundreds
   * of configs at once, and all their documents would be in memory together.
   */
  compileAsync(path: string, source?: string | Uint8Array, file?: string): FileResult | Promise<FileResult> {
    const { document, schema, finish } = this.#prepare(path, source, file)
    const outcome = schema && applySchema(document, schema)
    return outcome instanceof Promise ? outcome.then(finish) : finish(outcome)
  }

  /** Runs the project's modules, which may import configs, and adds what they read to `dependencies`. */
  runner(dependencies = new Set<string>()): ModuleRunner {
    return new ModuleRunner(dependencies, (path) => {
      if (!this.isConfig(path)) throw new Error(`${displayPath(path)} is no config`)
      if (this.#loading.has(path)) throw new Error(`it imports ${displayPath(path)}, which needs this schema first`)
      const result = this.compile(path)
      for (const dependency of result.dependencies) dependencies.add(dependency)
      if (!result.compiled) throw new MdConfigError(result.diagnostics)
      return result.compiled.value
    })
  }

  #prepare(given: string, source: string | Uint8Array | undefined, file: string | undefined) {
    const path = resolve(given)
    const document = this.read(path, source, file)
    const { manifest } = this.projectOf(path)
    const schemaFile = schemaFileOf(document, path)
    const dependencies = new Set([manifest, schemaFile].filter((one) => one !== undefined))
    this.#loading.add(path)
    const schema =
      schemaFile && document.isValid ? loadSchema(document, schemaFile, this.runner(dependencies)) : undefined
    this.#loading.delete(path)
    const finish = (outcome: Outcome | undefined): FileResult => {
      if (this.#traits.bundles && outcome && document.isValid && !canInline(outcome.output))
        reportDroppedKeys(document, outcome.output)
      const isAsync = outcome?.isAsync === true
      return { ...compileDocument(document, outcome), dependencies: [...dependencies], schemaFile, isAsync }
    }
    return { document, schema, finish }
  }

  /** Whether the host's options give way for this file: another package has said how its own configs read. */
  #belongsToOther(path: string): boolean {
    const { manifest, hasField } = this.projectOf(path)
    if (!this.#traits.servesApp || !hasField) return false
    const own = [this.root, ...(this.#traits.appFolders ?? [])].map(
      (folder) => findProject(resolve(folder), this.#projects).manifest,
    )
    return own.some(Boolean) && !own.includes(manifest)
  }
}
