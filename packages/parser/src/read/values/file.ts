import { buildTree } from '../../markdown/syntax/build.ts'
import type { Block } from '../../markdown/syntax/tree.ts'
import type { ReadContext } from '../model/context.ts'
import type { Member } from '../model/member.ts'
import { SpanIndex } from '../model/span-index.ts'
import type { ValueNode } from '../model/value-node.ts'
import { Body } from './body.ts'
import { FileOptions } from './file-options.ts'
import { findTitle, resolveUnderlines } from './headings.ts'
import { buildMap } from './map.ts'
import { buildBodyValue } from './members.ts'
import { TextSections } from './text-sections.ts'

/**
 * Reads a file's value. Blocks are read as they arrive, so that they can be freed. They are held back only while
 * later text may change their meaning, as an options comment or a second title can.
 */
export function readRoot(context: ReadContext): ValueNode {
  const { text, format, tokenizer, reporter } = context
  const options = new FileOptions(context)
  const body = new Body(context, false)
  const textSections = new TextSections(body)
  const pending: Block[] = []
  const readPending = (): void => {
    // Warnings can fail a strict file, and settings and variables are found from the nodes. All of them need the index.
    if (format.strict || format.settings || context.directives.variables) context.spanIndex ??= new SpanIndex()
    const blocks = resolveUnderlines(context, pending.splice(0), format.paragraphs === 'pairs')
    if (format.title === 'skip' || format.settings === 'only') body.title = findTitle(context, blocks)
    if (format.paragraphs === 'text') textSections.read(blocks)
    else body.read(blocks)
  }
  buildTree(text, tokenizer, reporter, (blocks) => {
    for (const block of blocks) {
      if (block.type === 'html') options.read(block)
      pending.push(block)
    }
    if (options.isSettled && format.title === 'key' && format.settings !== 'only') readPending()
  })

  let members: Member[] | undefined
  if (format.settings === 'only') {
    context.spanIndex ??= new SpanIndex()
    members = context.settingsTables.readOnlyTables(context, pending)
  }
  if (!members) {
    readPending()
    textSections.close()
    // A fenced block at the top level is never data.
    members = body.close().members.filter((member) => member.kind !== 'code')
  }
  const span = { start: 0, end: 0 }
  return buildBodyValue(context, members, { span }) ?? buildMap(context, [], span)
}
