import { dirname, join } from 'node:path'
import { ConfigLoader, messageOf } from '@mdconfig/parser/host'
import { type Analysis, type JsonSchema, OpenConfig, openText } from '../service.ts'
import { analyzeFile } from './analyze.ts'
import { realPath } from './paths.ts'
import type { SchemaResult } from './schema-job.ts'
import { type FileTarget, findTarget, type Target } from './target.ts'

/** A Markdown file that is open in the editor, with the result of its latest analysis. */
export class OpenFile {
  readonly uri: string
  readonly path: string
  version = 0
  text = ''
  /** This is true when the file has to be analyzed again. */
  isStale = true
  /** This is true once the editor has diagnostics, which must be cleared if the file stops being a config. */
  isPublished = false
  target: Target | undefined
  config: OpenConfig | undefined
  #analysisController = new AbortController()
  #configDependencies = new Set<string>()
  // These two are kept across edits, because the schema's result arrives a moment after each edit.
  #schemaDependencies: string[] = []
  #jsonSchema: JsonSchema | undefined

  constructor(uri: string, path: string) {
    this.uri = uri
    this.path = path
  }

  /** Every path that affects the analysis of this file, whether or not it exists. */
  get dependencies(): string[] {
    return [...this.#configDependencies, ...this.#schemaDependencies]
  }

  /** This signal aborts when the latest analysis becomes stale. */
  get staleSignal(): AbortSignal {
    return this.#analysisController.signal
  }

  invalidate(): void {
    this.isStale = true
    this.#analysisController.abort()
  }

  /** `unsavedTexts` holds the texts of all open files, by real path. */
  analyze(unsavedTexts: ReadonlyMap<string, string>): void {
    this.isStale = false
    this.#analysisController = new AbortController()
    this.target = undefined
    this.config = undefined

    const readPaths = new Set([this.path, realPath(this.path)])
    const loader = new ConfigLoader({
      unsaved(path) {
        const real = realPath(path)
        readPaths.add(path).add(real)
        return unsavedTexts.get(real)
      },
    })
    try {
      const target = findTarget(loader, this.path)
      this.target = target
      if (target) {
        this.#loadConfig(loader, target)
      } else {
        this.#forgetSchema()
      }
    } finally {
      this.#configDependencies = new Set([...readPaths].flatMap((path) => [path, ...packageJsonPathsAbove(path)]))
    }
  }

  /** Forgets the result of a schema that may not run. Its file is still watched, since it can be a link that changes. */
  skipSchema(schemaPath: string): void {
    this.#schemaDependencies = [schemaPath]
    this.#jsonSchema = undefined
    if (this.config) this.config.facts.jsonSchema = undefined
  }

  addSchemaDependency(path: string): void {
    if (!this.#schemaDependencies.includes(path)) this.#schemaDependencies.push(path)
  }

  applySchemaResult(result: SchemaResult): void {
    if (!this.config || !this.target) return
    const analysis = this.config.facts
    const { schema } = analysis.merged.main.directives
    if (!schema) return

    if (!result.ok) {
      reportOnOption(analysis, 'bad-schema', `the schema ${schema.path} ${result.reason}`, result.hint)
      return
    }
    this.#schemaDependencies = result.dependencies
    this.#jsonSchema = result.jsonSchema
    analysis.jsonSchema = result.jsonSchema
    analysis.diagnostics = result.diagnostics
  }

  #loadConfig(loader: ConfigLoader, target: FileTarget): void {
    try {
      const analysis = analyzeFile(loader, this.path, this.text, target)
      if (!analysis.merged.main.directives.schema) this.#forgetSchema()
      this.config = new OpenConfig({ ...analysis, jsonSchema: this.#jsonSchema })
    } catch (error) {
      // The file is treated as a standalone text, and this error is its only diagnostic.
      this.config = openText(this.text)
      this.config.facts.diagnostics = []
      const message = `a base or layer cannot be read: ${messageOf(error)}`
      reportOnOption(this.config.facts, 'bad-layer', message, 'make that file readable')
    }
  }

  #forgetSchema(): void {
    this.#schemaDependencies = []
    this.#jsonSchema = undefined
  }
}

/** Adds an error at the option of the main file that caused it. */
function reportOnOption(analysis: Analysis, code: 'bad-layer' | 'bad-schema', message: string, hint: string): void {
  const { directives, root, reporter } = analysis.merged.main
  const layerOption = directives.extends ?? directives.environments
  const option = code === 'bad-schema' ? directives.schema : layerOption
  reporter.report(code, option ?? root, { message, hint })
  const reported = reporter.diagnostics().filter((diagnostic) => diagnostic.hint === hint)
  analysis.diagnostics = [...analysis.diagnostics, ...reported]
}

/** A `package.json` in any folder above a file is the nearest one, or could become it. */
function packageJsonPathsAbove(path: string): string[] {
  const folder = dirname(path)
  if (folder === path) return []
  return [join(folder, 'package.json'), ...packageJsonPathsAbove(folder)]
}
