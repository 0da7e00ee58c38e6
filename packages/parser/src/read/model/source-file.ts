import type { Path } from '../../base/data/path.ts'
import { type Diagnostic, isError } from '../../base/diagnostics/diagnostic.ts'
import { Reporter } from '../../base/diagnostics/reporter.ts'
import { DEFAULT_ENVIRONMENT, type Directives } from './directives.ts'
import { DEFAULT_FORMAT } from './options.ts'
import type { SpanIndex } from './span-index.ts'
import type { ValueNode } from './value-node.ts'

/** A file that has been read. Later stages, such as a merge or a schema, may still report on it. */
export class SourceFile {
  /** The file's own value with its origins. It means nothing unless `isValid`. */
  root: ValueNode = { start: 0, end: 0, value: {}, entries: [] }
  /** If it has settings tables: `root` as the rest of the page gives it, with one entry in place of each table. */
  rootWithoutRows: ValueNode | undefined
  /** There is none if only the value was wanted, or if the file is no text. */
  spanIndex: SpanIndex | undefined
  readonly directives: Directives = {}
  readonly format = { ...DEFAULT_FORMAT }
  readonly reporter: Reporter
  /** The file's absolute path, if it has one. */
  path: string | undefined
  /** Of a base or layer: its path from the config's folder, with forward slashes. */
  relativePath = ''
  /** What is wrong in the project's options. */
  readonly projectDiagnostics: Diagnostic[] = []

  /** This document, and the bases, layers and overrides that were read for it. */
  readonly files: SourceFile[] = [this]
  merged: ValueNode | undefined
  /** The names that this file and its bases declare, and the chosen one. */
  environments: string[] = []
  environment = DEFAULT_ENVIRONMENT
  /** The origins whose variables have been read into the value. They keep what the file says. */
  readonly resolvedNodes = new Set<ValueNode>()
  /** Where the values stand that no message may show. */
  readonly redactedPaths: Path[] = []

  constructor(text: string, file: string | undefined, isOverride = false) {
    this.reporter = new Reporter(text, file, isOverride)
  }

  get isOverride(): boolean {
    return this.reporter.isPrivate
  }

  /** Whether it or a base names overrides, be they read or not. */
  get takesOverrides(): boolean {
    return this.files.some(({ directives }) => directives.overrides)
  }

  /** The value with its bases and layers. */
  get mergedRoot(): ValueNode {
    return this.merged ?? this.root
  }

  get hasVariables(): boolean {
    return this.files.some(({ directives, format }) => directives.variables || format.settings)
  }

  get diagnostics(): Diagnostic[] {
    const outside = new Set(this.files.flatMap((document) => document.projectDiagnostics))
    return [...outside].concat(...this.files.map(({ reporter, format }) => reporter.diagnostics(format)))
  }

  get isValid(): boolean {
    return !this.files.some(
      ({ projectDiagnostics: outside, reporter, format }) => outside.some(isError) || reporter.hasErrors(format),
    )
  }

  add(document: SourceFile): SourceFile {
    this.files.push(document)
    return document
  }
}
