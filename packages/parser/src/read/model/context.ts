import type { Reporter } from '../../base/diagnostics/reporter.ts'
import type { Tokenizer } from '../../markdown/events/tokenizer.ts'
import type { Block, Table } from '../../markdown/syntax/tree.ts'
import type { Directives } from './directives.ts'
import type { Member } from './member.ts'
import type { Format } from './options.ts'
import type { SpanIndex } from './span-index.ts'

/** Reads settings tables. Each method gives nothing for what it leaves to the ordinary readers. */
export interface TableReader {
  table(context: ReadContext, table: Table, previous: Block | undefined): Member[] | undefined
  /** The members of a whole file, under `settings=only`. */
  only(context: ReadContext, blocks: readonly Block[]): Member[] | undefined
}

/** What every reader of one file needs. */
export interface ReadContext {
  text: string
  format: Format
  directives: Directives
  /** A layer starts with the format and directives of its main file, and keeps them. So does an override, but for the format. */
  isLayer: boolean
  tokenizer: Tokenizer
  settingsTables: TableReader
  /** For errors. Warnings are found afterwards, in `advice/`. */
  reporter: Reporter
  /** With it, origins are kept too. A caller that wants only the value saves the time and memory of both. */
  spanIndex: SpanIndex | undefined
}
