import type { Span } from '../../base/source/span.ts'

/** Another file, as the options comment names it. The span is the option. */
export interface FileReference extends Span {
  path: string
}

/** What only a file's own comment can say. */
export interface Directives {
  schema?: FileReference
  extends?: FileReference
  environments?: Span & { names: string[] }
  /** Each as typed, perhaps with variables. */
  overrides?: Span & { paths: string[] }
  variables?: boolean
  public?: string[]
}

export const DIRECTIVE_NAMES = ['schema', 'extends', 'environments', 'overrides', 'variables', 'public'] as const

/** The environment that has no layer. */
export const DEFAULT_ENVIRONMENT = 'default'

export const ONE_BASE = { message: 'a file can have only one base', hint: 'name one, and let that extend the other' }
