import { type Diagnostic, isError } from '../diagnostics/diagnostic.ts'
import { Reporter } from '../diagnostics/reporter.ts'
import type { Span } from '../source/span.ts'
import { DEFAULT_FORMAT } from './options.ts'
import type { Origin } from './origin.ts'
import type { Roles } from './roles.ts'

/** Another file, as the options comment names it. The span is the setting. */
export interface FileReference extends Span {
  path: string
}

/** A file that has been read. Later stages, such as a schema, may still report on it. */
export class Document {
  /** The value with its origins. It means nothing unless `isValid`. */
  root: Origin = { start: 0, end: 0, value: {}, entries: [] }
  /** There is none if only the value was wanted, or if the file is no text. */
  roles: Roles | undefined
  schema: FileReference | undefined
  readonly format = { ...DEFAULT_FORMAT }
  readonly reporter: Reporter
  /** What is wrong in other files that this one depends on. */
  readonly outside: Diagnostic[] = []

  constructor(text: string, file: string | undefined) {
    this.reporter = new Reporter(text, file)
  }

  get diagnostics(): Diagnostic[] {
    return this.outside.concat(this.reporter.diagnostics(this.format))
  }

  get isValid(): boolean {
    return !this.outside.some(isError) && !this.reporter.hasErrors(this.format)
  }
}
