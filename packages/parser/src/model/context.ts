import type { Reporter } from '../diagnostics/reporter.ts'
import type { Tokenizer } from '../events/tokenizer.ts'
import type { Format } from './options.ts'

/** What every reader of one file needs. */
export interface Context {
  text: string
  format: Format
  tokenizer: Tokenizer
  reporter: Reporter
  /** Whether maps keep the origins of their entries. A caller that wants only the value saves that memory. */
  keepsOrigins: boolean
}
