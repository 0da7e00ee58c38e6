import type { Path } from '../../base/data/path.ts'
import { type Diagnostic, isError } from '../../base/diagnostics/diagnostic.ts'
import { Reporter } from '../../base/diagnostics/reporter.ts'
import { DEFAULT_ENVIRONMENT, type Directives } from './directives.ts'
import { DEFAULT_FORMAT } from './options.ts'
import type { Roles } from './span-index.ts'
import type { Origin } from './value-node.ts'

/** A file that has been read. Later stages, such as a merge or a schema, may still report on it. */
export class Document {
  /** The file's own value with its origins. It means nothing unless `isValid`. */
  root: Origin = { start: 0, end: 0, value: {}, entries: [] }
  /** If it has settings tables: `root` as the rest of the page gives it, with one entry in place of each table. */
  besideTables: Origin | undefined
  /** There is none if only the value was wanted, or if the file is no text. */
  roles: Roles | undefined
  readonly directives: Directives = {}
  readonly format = { ...DEFAULT_FORMAT }
  readonly reporter: Reporter
  /** The file's absolute path, if it has one. */
  path: string | undefined
  /** Of a base or layer: its path from the config's folder, with forward slashes. */
  relativePath = ''
  /** What is wrong in the project's options. */
  readonly outside: Diagnostic[] = []

  /** This document, and the bases, layers and overrides that were read for it. */
  readonly documents: Document[] = [this]
  merged: Origin | undefined
  /** The names that this file and its bases declare, and the chosen one. */
  environments: string[] = []
  environment = DEFAULT_ENVIRONMENT
  /** The origins whose variables have been read into the value. They keep what the file says. */
  readonly filled = new Set<Origin>()
  /** Where the values stand that no message may show. */
  readonly hidden: Path[] = []

  constructor(text: string, file: string | undefined, isOverride = false) {
    this.reporter = new Reporter(text, file, isOverride)
  }

  get isOverride(): boolean {
    return this.reporter.isPrivate
  }

  /** Whether it or a base names overrides, be they read or not. */
  get takesOverrides(): boolean {
    return this.documents.some(({ directives }) => directives.overrides)
  }

  /** The value with its bases and layers. */
  get whole(): Origin {
    return this.merged ?? this.root
  }

  get hasVariables(): boolean {
    return this.documents.some(({ directives, format }) => directives.variables || format.settings)
  }

  get diagnostics(): Diagnostic[] {
    const outside = new Set(this.documents.flatMap((document) => document.outside))
    return [...outside].concat(...this.documents.map(({ reporter, format }) => reporter.diagnostics(format)))
  }

  get isValid(): boolean {
    return !this.documents.some(({ outside, reporter, format }) => outside.some(isError) || reporter.hasErrors(format))
  }

  add(document: Document): Document {
    this.documents.push(document)
    return document
  }
}
