import type { Diagnostic } from '@mdconfig/parser/model'
import type { JsonSchema } from '../service.ts'
import type { Target } from './target.ts'

/** A schema process is killed after this time. */
export const TIMEOUT_SECONDS = 10

/** The message that the server sends to a schema process. */
export interface SchemaJob extends Target {
  /** The texts of the files that are open in the editor. */
  unsaved: [realPath: string, text: string][]
}

export type SchemaResult =
  | { ok: true; diagnostics: Diagnostic[]; jsonSchema: JsonSchema | undefined; dependencies: string[] }
  | { ok: false; reason: string; hint: string }

/**
 * A schema process sends the path of each file before it runs that file, and finally the result.
 * The `mdconfig` key distinguishes these messages from any that the schema itself sends.
 */
export type SchemaMessage = { mdconfig: 'dependency'; path: string } | { mdconfig: 'result'; result: SchemaResult }
