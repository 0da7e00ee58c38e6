import { buildTree } from '../../markdown/syntax/build.ts'
import type { Block } from '../../markdown/syntax/tree.ts'
import type { ReadContext } from '../model/context.ts'
import { SpanIndex } from '../model/span-index.ts'
import type { ValueNode } from '../model/value-node.ts'
import { Body } from './body.ts'
import { FileOptions } from './file-options.ts'
import { findTitle, resolveUnderlines } from './headings.ts'
import { mapOf } from './map.ts'
import { bodyValue } from './members.ts'
import { TextSections } from './text-sections.ts'

/**
 * The file's value. Blocks are read as they come, and can then be freed. They wait only
 * while later text may change their meaning: an options comment, or a second title.
 */
export function readRoot(context: ReadContext): ValueNode {
  const { text, format, tokenizer, reporter } = context
  const options = new FileOptions(context)
  const body = new Body(context, false)
  const textSections = new TextSections(body)
  const bindings: Block[] = []
  const readWaiting = (): void => {
    // Warnings can fail a strict file, and variables are found from the origins.
    if (format.strict || format.settings || context.directives.variables) context.spanIndex ??= new SpanIndex()
    const blocks = resolveUnderlines(context, bindings.splice(0), format.paragraphs === 'pairs')
    if (format.title === 'skip' || format.settings === 'only') body.title = findTitle(context, blocks)
    if (format.paragraphs === 'text') textSections.read(blocks)
    else body.read(blocks)
  }
  buildTree(text, tokenizer, reporter, (blocks) => {
    for (const block of blocks) {
      if (block.type === 'html') options.read(block)
      bindings.push(block)
    }
    if (options.isSettled && format.title === 'key' && format.settings !== 'only') readWaiting()
  })
  if (format.settings === 'only') context.spanIndex ??= new SpanIndex()
  const alone = format.settings === 'only' ? context.settingsTables.only(context, bindings) : undefined
  if (!alone) readWaiting()
  textSections.close()
  const members = alone ?? body.close().members.filter(({ kind }) => kind !== 'code')
  const span = { start: 0, end: 0 }
  return bodyValue(context, members, { span }) ?? mapOf(context, [], span)
}
