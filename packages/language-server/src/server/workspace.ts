import { messageOf, schemaFileOf } from '@mdconfig/parser/host'
import type { OpenConfig } from '../service.ts'
import type { WorkspaceFolders } from './folders.ts'
import { OpenFile } from './open-file.ts'
import { realPath, uriToPath } from './paths.ts'
import type { SchemaRunner } from './schema-runner.ts'
import { Watcher } from './watcher.ts'

/** Edits that arrive within this time share one analysis. */
const DEBOUNCE_MS = 30

/** The messages that the workspace sends to the editor. */
export interface EditorConnection {
  /** Sends the diagnostics of a file. Without a config, it clears them. */
  publishDiagnostics(uri: string, version: number, config: OpenConfig | undefined): void
  /** Tells the editor that the analysis of a file may have changed, although its text has not. */
  refresh(): void
  logError(message: string): void
}

/** Tracks the open files. A file is analyzed again when anything that it depends on changes, in the editor or on disk. */
export class Workspace {
  /** This is only set if the editor trusts the workspace. */
  trust: { folders: WorkspaceFolders; schemaRunner: SchemaRunner } | undefined
  readonly #editor: EditorConnection
  readonly #files = new Map<string, OpenFile>()
  readonly #watcher = new Watcher((paths) => this.#invalidateDependents(paths))
  #debounceTimer: NodeJS.Timeout | undefined

  constructor(editor: EditorConnection) {
    this.#editor = editor
  }

  /** Records the text of a file that was opened or edited. */
  update(uri: string, version: number, text: string): void {
    // Only a file on disk belongs to a project.
    const path = uriToPath(uri)
    if (!path) return
    const file = this.#files.get(uri) ?? new OpenFile(uri, path)
    file.version = version
    file.text = text
    file.invalidate()
    this.#files.set(uri, file)
    this.#invalidateDependents([realPath(path)], file)
  }

  close(uri: string): void {
    const file = this.#files.get(uri)
    if (!file) return
    this.#files.delete(uri)
    file.invalidate()
    if (file.isPublished) this.#editor.publishDiagnostics(uri, file.version, undefined)
    this.#invalidateDependents([realPath(file.path)])
    this.#updateWatcher()
  }

  /** Returns the config of an open file, and analyzes the file first if it is stale. */
  loadConfig(uri: string): OpenConfig | undefined {
    const file = this.#files.get(uri)
    if (!file) return undefined
    if (file.isStale) this.#analyze(file)
    return file.config
  }

  /** Ends every schema process. Nothing more is sent to the editor. */
  stop(): void {
    for (const file of this.#files.values()) file.invalidate()
    this.#files.clear()
    this.#updateWatcher()
  }

  invalidateAll(): void {
    this.#invalidateDependents([...this.#files.values()].map((file) => file.path))
  }

  /** Invalidates the files that depend on any of the paths. The edited file does not need a refresh. */
  #invalidateDependents(changedPaths: string[], editedFile?: OpenFile): void {
    let needsRefresh = false
    for (const file of this.#files.values()) {
      if (file === editedFile) continue
      if (!file.dependencies.some((path) => changedPaths.includes(path))) continue
      file.invalidate()
      needsRefresh = true
    }
    if (needsRefresh) this.#editor.refresh()

    clearTimeout(this.#debounceTimer)
    this.#debounceTimer = setTimeout(() => this.#analyzeStaleFiles(), DEBOUNCE_MS)
  }

  #analyzeStaleFiles(): void {
    for (const file of this.#files.values()) {
      if (file.isStale) this.#analyze(file)
    }
  }

  #analyze(file: OpenFile): void {
    const unsavedTexts = new Map<string, string>()
    for (const { path, text } of this.#files.values()) unsavedTexts.set(realPath(path), text)
    // A symbolic link and its target can both be open. In that case, each is analyzed with its own text.
    unsavedTexts.set(realPath(file.path), file.text)

    try {
      file.analyze(unsavedTexts)
    } catch (error) {
      this.#editor.logError(`${file.path} cannot be read: ${messageOf(error)}`)
    }
    this.#runSchema(file, unsavedTexts)
    this.#publish(file)
  }

  #runSchema(file: OpenFile, unsavedTexts: Map<string, string>): void {
    const { target, config } = file
    if (!target || !config || !this.trust) return
    const schemaPath = schemaFileOf(config.facts.merged.main, target.main)
    if (!schemaPath) return

    const { folders, schemaRunner } = this.trust
    // The config must be in a trusted folder too, since a config from elsewhere could name any script in the workspace.
    if (!folders.contains(schemaPath) || !folders.contains(target.main)) {
      file.skipSchema(schemaPath)
      return
    }
    void schemaRunner.run({ ...target, unsaved: [...unsavedTexts] }, file.staleSignal, {
      onDependency: (path) => {
        file.addSchemaDependency(path)
        this.#updateWatcher()
      },
      onResult: (result) => {
        file.applySchemaResult(result)
        this.#publish(file)
      },
    })
  }

  #publish(file: OpenFile): void {
    this.#updateWatcher()
    if (file.config || file.isPublished) this.#editor.publishDiagnostics(file.uri, file.version, file.config)
    file.isPublished = file.config !== undefined
  }

  #updateWatcher(): void {
    this.#watcher.watch([...this.#files.values()].flatMap((file) => file.dependencies))
  }
}
