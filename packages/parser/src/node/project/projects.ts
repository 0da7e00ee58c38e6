import { dirname } from 'node:path'
import type { FileListener } from '../files/file-listener.ts'
import { toPath } from '../files/paths.ts'
import { checkHostOptions, type HostOptions } from './host-options.ts'
import { isNegated, matchesPattern } from './match.ts'
import { findProject, type Project } from './project.ts'

export interface ProjectsOptions {
  /** Those of a plugin, a call or a command. */
  options?: HostOptions | undefined
  /** The host's own root folder, from which globs in its options may start too. */
  root?: string | undefined
  /** With these, the options are for the app that lies there and at the root, and not for every file. */
  appFolders?: readonly string[] | undefined
  /** Of `package.json` files, and of the configs that a reader reads with these projects. */
  onFileRead?: FileListener | undefined
}

/** Which options hold for a file, and whether they make it a config. Each `package.json` is read once. */
export class Projects {
  readonly root: string
  readonly onFileRead: FileListener | undefined
  readonly #options: HostOptions
  readonly #appFolders: readonly string[] | undefined
  readonly #projects = new Map<string, Project>()

  constructor({ options = {}, root = process.cwd(), appFolders, onFileRead }: ProjectsOptions = {}) {
    checkHostOptions(options)
    this.#options = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
    this.root = toPath(root)
    this.#appFolders = appFolders
    this.onFileRead = onFileRead
  }

  projectOf(path: string): Project {
    return this.#projectIn(dirname(toPath(path)))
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
    // These say where the app runs, and not how a file reads.
    const { dts, environment = options.environment, runtime = options.runtime } = this.#options
    return { ...options, environment, runtime, dts: dts === false ? dts : options.dts }
  }

  /** Whether the file's name, or `include` and `exclude`, choose it. */
  isIncluded(given: string): boolean {
    if (!given.endsWith('.md')) return false
    const path = toPath(given)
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

  #projectIn(folder: string): Project {
    return findProject(folder, this.#projects, this.onFileRead)
  }

  /** Whether the host's options give way for this file: another package has said how its own configs read. */
  #belongsToOther(path: string): boolean {
    const { manifest, hasField } = this.projectOf(path)
    if (!this.#appFolders || !hasField) return false
    const own = [this.root, ...this.#appFolders].map((folder) => this.#projectIn(toPath(folder)).manifest)
    return own.some(Boolean) && !own.includes(manifest)
  }
}
