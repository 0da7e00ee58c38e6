import type { Diagnostic } from '@mdconfig/parser/model'
import type { JsonSchema } from '../service.ts'
import type { Target } from './read-facts.ts'

/** How long a schema's process may live, in seconds. */
export const TIME_LIMIT = 10

/** What the server sends to a schema's process. */
export interface SchemaJob extends Target {
  /** Real paths, each with the editor's text. */
  unsaved: [string, string][]
}

export type SchemaAnswer =
  | { diagnostics: Diagnostic[]; jsonSchema: JsonSchema | undefined; dependencies: string[] }
  | { fault: string; hint: string }

/** What that process sends: each file before it runs, and then the answer. The key tells these from a schema's own. */
export type SchemaMessage = { mdconfig: 'file'; path: string } | { mdconfig: 'answer'; answer: SchemaAnswer }
