import { type Diagnostic, isError } from '../../base/diagnostics/diagnostic.ts'
import { Reporter } from '../../base/diagnostics/reporter.ts'
import type { Directives } from './directives.ts'
import { DEFAULT_FORMAT } from './options.ts'
import type { SecretPaths } from './secret-paths.ts'
import type { SpanIndex } from './span-index.ts'
import { emptyMapNode, type ValueNode } from './value-node.ts'

/**
 * One file that has been read: a config, a base, a layer or an override. It knows nothing of other files, and
 * `ResolvedConfig` combines several. Later stages add diagnostics through its reporter.
 */
export class SourceFile {
  /** The file's own value. It is meaningful only if the file is valid. */
  root: ValueNode = emptyMapNode({ start: 0, end: 0 })
  /** In a file with settings tables, this is the root before their rows were added: each table is one placeholder entry. */
  rootWithoutRows: ValueNode | undefined
  /** What each part of the text became. It is missing if the caller wanted only the value, or if decoding failed. */
  spanIndex: SpanIndex | undefined
  /** The paths that this file or another file of its config declares as secrets, if there are any. */
  secretPaths: SecretPaths | undefined
  readonly directives: Directives = {}
  readonly format = { ...DEFAULT_FORMAT }
  readonly explicitOptions = new Set<string>()
  readonly reporter: Reporter
  /** The file's absolute path, if it has one. */
  path: string | undefined
  /** For a base or a layer, this is its path from the config's folder, with forward slashes. */
  relativePath = ''
  /** The problems in the options of the project that contains the file. */
  readonly projectDiagnostics: Diagnostic[] = []

  constructor(text: string, name: string | undefined, isOverride = false) {
    this.reporter = new Reporter(text, name, isOverride)
  }

  get isOverride(): boolean {
    return this.reporter.isPrivate
  }

  /** Whether any of its values can come from an environment variable. */
  get hasVariables(): boolean {
    return Boolean(this.directives.variables || this.format.settings)
  }

  get diagnostics(): Diagnostic[] {
    return this.projectDiagnostics.concat(this.reporter.diagnostics(this.format))
  }

  get isValid(): boolean {
    return !this.projectDiagnostics.some(isError) && !this.reporter.hasErrors(this.format)
  }
}
