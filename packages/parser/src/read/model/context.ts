import type { Reporter } from '../../base/diagnostics/reporter.ts'
import type { Tokenizer } from '../../markdown/events/tokenizer.ts'
import type { Block, Table } from '../../markdown/syntax/tree.ts'
import type { Directives } from './directives.ts'
import type { Member } from './member.ts'
import type { Format } from './options.ts'
import type { SpanIndex } from './span-index.ts'

/** Reads settings tables. Each method returns `undefined` for input that it leaves to the ordinary readers. */
export interface TableReader {
  readTable(context: ReadContext, table: Table, previous: Block | undefined): Member[] | undefined
  /** Reads the members of a whole file under `settings=only`. */
  readOnlyTables(context: ReadContext, blocks: readonly Block[]): Member[] | undefined
}

/** The state that all the readers of one file share. */
export interface ReadContext {
  text: string
  format: Format
  explicitOptions: Set<string>
  directives: Directives
  /**
   * Whether the file is a layer or an override. Both take their directives from the main file and cannot change them. The
   * same is true of a layer's format.
   */
  isLayer: boolean
  tokenizer: Tokenizer
  settingsTables: TableReader
  /** Readers report errors here, as well as unclear cells in settings tables. `lint/` finds the other warnings later. */
  reporter: Reporter
  /** If this is missing, child nodes are not kept either. That saves time and memory for a caller that wants only the value. */
  spanIndex: SpanIndex | undefined
}
