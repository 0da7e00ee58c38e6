import type { Span } from '../../base/source/span.ts'

/** A file that the options comment names. The span covers the whole option. */
export interface FileReference extends Span {
  path: string
}

/** The options that can be set only in a file's own comment. */
export interface Directives {
  schema?: FileReference
  extends?: FileReference
  environments?: Span & { names: string[] }
  /** The paths are as written, and can contain variables. */
  overrides?: Span & { paths: string[] }
  variables?: boolean
  public?: string[]
}

export const DIRECTIVE_NAMES = ['schema', 'extends', 'environments', 'overrides', 'variables', 'public'] as const

/** The environment that has no layer. */
export const DEFAULT_ENVIRONMENT = 'default'

/** The error for an `extends` option that names several files. */
export const MULTIPLE_BASES_ERROR = {
  message: 'a file can have only one base',
  hint: 'name one, and let that extend the other',
}
