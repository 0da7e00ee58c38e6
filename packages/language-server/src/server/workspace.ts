import { messageOf, schemaFileOf } from '@mdconfig/parser/host'
import type { OpenConfig } from '../service.ts'
import type { Folders } from './folders.ts'
import { OpenFile } from './open-file.ts'
import { pathOf, realPath } from './paths.ts'
import type { SchemaRunner } from './schema-runner.ts'
import { Watcher } from './watcher.ts'

/** Edits that arrive within this many milliseconds share one reading. */
const PAUSE = 30

export interface Editor {
  /** Without a config, the file's diagnostics are cleared. */
  publish(uri: string, version: number, config: OpenConfig | undefined): void
  /** A file may read differently, though its own text is the same. */
  refresh(): void
  complain(message: string): void
}

/** The open files. Each is read again when anything that it depends on changes, in the editor or on disk. */
export class Workspace {
  /** There is none unless the workspace is trusted. */
  trust: { folders: Folders; schemas: SchemaRunner } | undefined
  readonly #editor: Editor
  readonly #files = new Map<string, OpenFile>()
  readonly #watcher = new Watcher((paths) => this.#expire(paths))
  #timer: NodeJS.Timeout | undefined

  constructor(editor: Editor) {
    this.#editor = editor
  }

  change(uri: string, version: number, text: string): void {
    // Only a file on disk has a project.
    const path = pathOf(uri)
    if (!path) return
    const file = this.#files.get(uri) ?? new OpenFile(uri, path)
    this.#files.set(uri, Object.assign(file, { version, text }))
    this.#expire([realPath(path)], file)
  }

  close(uri: string): void {
    const file = this.#files.get(uri)
    if (!file) return
    this.#files.delete(uri)
    file.expire()
    if (file.isPublished) this.#editor.publish(uri, file.version, undefined)
    this.#expire([realPath(file.path)])
    this.#watch()
  }

  configAt(uri: string): OpenConfig | undefined {
    const file = this.#files.get(uri)
    if (file?.isStale) this.#read(file)
    return file?.config
  }

  /** Ends every schema's process. The editor hears nothing more. */
  stop(): void {
    for (const file of this.#files.values()) file.expire()
    this.#files.clear()
    this.#watch()
  }

  readAllAgain(): void {
    this.#expire([...this.#files.values()].map(({ path }) => path))
  }

  #expire(paths: string[], edited?: OpenFile): void {
    const others = [...this.#files.values()].filter(
      (file) => file !== edited && file.dependencies.some((path) => paths.includes(path)),
    )
    for (const file of [edited, ...others]) file?.expire()
    if (others.length > 0) this.#editor.refresh()
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => {
      for (const uri of this.#files.keys()) this.configAt(uri)
    }, PAUSE)
  }

  #read(file: OpenFile): void {
    // A link and its target may both be open, and then each is read with its own text.
    const unsaved = new Map([...this.#files.values(), file].map(({ path, text }) => [realPath(path), text]))
    try {
      file.read(unsaved)
    } catch (thrown) {
      this.#editor.complain(`${file.path} cannot be read: ${messageOf(thrown)}`)
    }
    this.#runSchema(file, unsaved)
    this.#publish(file)
  }

  #runSchema(file: OpenFile, unsaved: Map<string, string>): void {
    const { target, config, reading } = file
    const schema = target && config && schemaFileOf(config.facts.merged.main, target.main)
    if (!schema || !this.trust) return
    const { folders, schemas } = this.trust
    // The config counts too, since one from elsewhere could name any script of the workspace.
    if (!folders.has(schema) || !folders.has(target.main)) {
      file.skipSchema(schema)
      return
    }
    void schemas.run({ ...target, unsaved: [...unsaved] }, reading.signal, {
      file: (path) => {
        file.takeSchemaFile(path)
        this.#watch()
      },
      answer: (answer) => {
        file.takeSchemaAnswer(answer)
        this.#publish(file)
      },
    })
  }

  #publish(file: OpenFile): void {
    this.#watch()
    if (file.config || file.isPublished) this.#editor.publish(file.uri, file.version, file.config)
    file.isPublished = file.config !== undefined
  }

  #watch(): void {
    this.#watcher.watch([...this.#files.values()].flatMap((file) => file.dependencies))
  }
}
