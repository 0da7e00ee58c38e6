import { dirname } from 'node:path'
import type { FileListener } from '../files/file-listener.ts'
import { toPath } from '../files/paths.ts'
import { checkHostOptions, type HostOptions } from './host-options.ts'
import { isNegated, matchesPattern } from './match.ts'
import { findProject, type Project } from './project.ts'

export interface ProjectsOptions {
  /** The options that were passed to a plugin, a function or a command. */
  options?: HostOptions | undefined
  /** The host's own root folder, from which globs in its options may start too. */
  root?: string | undefined
  /** If set, the options apply only to the app in these folders and at the root, and not to every file. */
  appFolders?: readonly string[] | undefined
  /** Called for each `package.json`, and for each config that a loader reads with these projects. */
  onFileRead?: FileListener | undefined
}

/** Decides which options apply to a file, and whether they make it a config. Each `package.json` is read once. */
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

  /** Merges the host's options over those of the project. A comment in the file overrides both. */
  optionsOf(path: string): HostOptions {
    const { options } = this.projectOf(path)
    if (!this.#belongsToOtherPackage(path)) return { ...options, ...this.#options }
    // These options say where the app runs, not how a file is parsed, so they apply to other packages too.
    const { dts, environment = options.environment, runtime = options.runtime } = this.#options
    return { ...options, environment, runtime, dts: dts === false ? dts : options.dts }
  }

  /** Whether the file is a config, according to its name or to `include` and `exclude`. */
  isIncluded(file: string): boolean {
    if (!file.endsWith('.md')) return false
    const path = toPath(file)
    if (this.#isSelected(path, this.#options)) return true
    // An app may include more of another package's files, or exclude some, but its `include` hides none of them.
    return this.#belongsToOtherPackage(path) && this.#isSelected(path, { exclude: this.#options.exclude })
  }

  #isSelected(path: string, hostOptions: HostOptions): boolean {
    const isIncluded = this.#matchesOption('include', path, hostOptions) ?? path.endsWith('.config.md')
    return isIncluded && !this.#matchesOption('exclude', path, hostOptions)
  }

  /** Returns nothing if neither the host nor the project sets the option. */
  #matchesOption(name: 'include' | 'exclude', path: string, hostOptions: HostOptions): boolean | undefined {
    const pattern = hostOptions[name] ?? this.projectOf(path).options[name]
    if (pattern === undefined) return undefined
    // An `exclude` with only negated globs excludes nothing.
    if (name === 'exclude' && [pattern].flat().every(isNegated)) return false
    const roots = [this.rootOf(path)]
    if (hostOptions[name]) roots.push(this.root)
    return matchesPattern(pattern, path, roots)
  }

  #projectIn(folder: string): Project {
    return findProject(folder, this.#projects, this.onFileRead)
  }

  /** Whether the file is in another package that has its own `"mdconfig"` field, which overrides the host's options. */
  #belongsToOtherPackage(path: string): boolean {
    const { manifest, hasField } = this.projectOf(path)
    if (!this.#appFolders || !hasField) return false
    const own = [this.root, ...this.#appFolders].map((folder) => this.#projectIn(toPath(folder)).manifest)
    return own.some(Boolean) && !own.includes(manifest)
  }
}
