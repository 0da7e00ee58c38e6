import { dirname, join } from 'node:path'
import { ConfigLoader, messageOf } from '@mdconfig/parser/host'
import { type JsonSchema, OpenConfig, openText } from '../service.ts'
import { realPath } from './paths.ts'
import { placeOf, readFacts, type Target } from './read-facts.ts'
import type { SchemaAnswer } from './schema-job.ts'

/** A Markdown file in the editor, and what was last found out about it. */
export class OpenFile {
  readonly uri: string
  readonly path: string
  version = 0
  text = ''
  /** Whether `read` is due. */
  isStale = true
  /** Whether the editor has been sent diagnostics, which must be taken back if the file stops being a config. */
  isPublished = false
  target: Target | undefined
  config: OpenConfig | undefined
  /** Aborts when the last reading goes out of date. */
  reading = new AbortController()
  #files = new Set<string>()
  // These two outlive an edit, since the schema answers a moment after it.
  #schemaFiles: string[] = []
  #jsonSchema: JsonSchema | undefined

  constructor(uri: string, path: string) {
    this.uri = uri
    this.path = path
  }

  /** Each path that decides how the file reads, whether or not it exists. */
  get dependencies(): string[] {
    return [...this.#files, ...this.#schemaFiles]
  }

  expire(): void {
    this.isStale = true
    this.reading.abort()
  }

  /** `unsaved` has the editor's texts by their real paths. */
  read(unsaved: ReadonlyMap<string, string>): void {
    const files = new Set([this.path, realPath(this.path)])
    const textOf = (path: string): string | undefined => {
      const real = realPath(path)
      files.add(path).add(real)
      return unsaved.get(real)
    }
    const reader = new ConfigLoader({ unsaved: textOf })
    this.isStale = false
    this.reading = new AbortController()
    this.target = this.config = undefined
    try {
      const place = placeOf(reader, this.path)
      this.target = place
      const facts = place && readFacts(reader, this.path, this.text, place)
      if (!facts?.merged.main.directives.schema) [this.#schemaFiles, this.#jsonSchema] = [[], undefined]
      this.config = facts && new OpenConfig({ ...facts, jsonSchema: this.#jsonSchema })
    } catch (thrown) {
      if (!this.target) throw thrown
      this.config = openText(this.text)
      this.config.facts.diagnostics = []
      this.#report('bad-layer', `a base or layer cannot be read: ${messageOf(thrown)}`, 'make that file readable')
    } finally {
      this.#files = new Set([...files].flatMap((path) => [path, ...manifestsOver(path)]))
    }
  }

  /** Forgets the schema's last answer. The file is still watched, since it may be a link that changes. */
  skipSchema(path: string): void {
    this.#schemaFiles = [path]
    this.#jsonSchema = undefined
    if (this.config) this.config.facts.jsonSchema = undefined
  }

  takeSchemaFile(path: string): void {
    if (!this.#schemaFiles.includes(path)) this.#schemaFiles.push(path)
  }

  takeSchemaAnswer(answer: SchemaAnswer): void {
    const { facts } = this.config ?? {}
    const schema = facts?.merged.main.directives.schema
    if (!facts || !schema || !this.target) return
    if ('fault' in answer) {
      this.#report('bad-schema', `the schema ${schema.path} ${answer.fault}`, answer.hint)
    } else {
      this.#schemaFiles = answer.dependencies
      this.#jsonSchema = facts.jsonSchema = answer.jsonSchema
      facts.diagnostics = answer.diagnostics
    }
  }

  #report(code: 'bad-layer' | 'bad-schema', message: string, hint: string): void {
    if (!this.config) return
    const { facts } = this.config
    const { directives, root, reporter } = facts.merged.main
    const option = code === 'bad-schema' ? directives.schema : (directives.extends ?? directives.environments)
    reporter.report(code, option ?? root, { message, hint })
    facts.diagnostics = [...facts.diagnostics, ...reporter.diagnostics().filter((one) => one.hint === hint)]
  }
}

/** A `package.json` in any folder over a file is, or may become, the nearest. */
function manifestsOver(path: string): string[] {
  const folder = dirname(path)
  return folder === path ? [] : [join(folder, 'package.json'), ...manifestsOver(folder)]
}
