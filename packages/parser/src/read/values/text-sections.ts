import { lineStart, trimSpan } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Block, Heading } from '../../markdown/syntax/tree.ts'
import type { Body } from './body.ts'
import { readHeading } from './headings.ts'

const HTML_COMMENTS = /<!--.*?(?:-->|$)/gs

/** The blocks of a section from its first paragraph on. */
interface HeldSection {
  blocks: Block[]
  /** The blocks of its commented-out subsections, which end the text. */
  comments: Block[]
  /** The level of the last such subsection's heading. */
  commentLevel: number | undefined
}

/**
 * Passes blocks to the file's body under `paragraphs=text`. It holds back a section that opens with a paragraph,
 * until the next heading shows whether that is one string or the introduction to subsections.
 */
export class TextSections {
  readonly #body: Body
  /** Whether nothing but comments has followed the section's heading. */
  #isAtSectionStart = false
  #held: HeldSection | undefined

  constructor(body: Body) {
    this.#body = body
  }

  read(blocks: readonly Block[]): void {
    for (const block of blocks) {
      if (this.#held && block.type === 'heading') this.#handleHeading(this.#held, block)
      if (this.#held) {
        const target = this.#held.commentLevel ? this.#held.comments : this.#held.blocks
        target.push(block)
      } else if (this.#isAtSectionStart && block.type === 'paragraph') {
        this.#held = { blocks: [block], comments: [], commentLevel: undefined }
      } else {
        this.#pass(block)
      }
    }
  }

  /** Makes one string of what is held. `next` is the heading after the section, if the file goes on. */
  close(next?: Heading): void {
    const first = this.#held?.blocks[0]
    if (!this.#held || !first) return
    const { context, section } = this.#body
    const { comments } = this.#held
    const after = comments[0] ?? next
    const limit = after ? lineStart(context.text, extentOf(after).start) : context.text.length
    const { start, end } = trimSpan(context.text, extentOf(first).start, limit)
    section.text = { kind: 'scalar', start, end, value: context.text.slice(start, end) }
    context.spanIndex?.addDetached('text', section.text, section.text)
    this.#release(comments)
  }

  #handleHeading(held: HeldSection, heading: Heading): void {
    if (held.commentLevel && heading.level > held.commentLevel) return
    const name = readHeading(this.#body.context, heading)
    if (name === 'empty') return
    if (heading.level <= this.#body.section.level) this.close(heading)
    else if (name === 'comment') held.commentLevel = heading.level
    else this.#release(held.blocks.concat(held.comments))
  }

  #release(blocks: readonly Block[]): void {
    this.#held = undefined
    this.#isAtSectionStart = false
    this.#body.read(blocks)
  }

  #pass(block: Block): void {
    const { section, context } = this.#body
    this.#body.read([block])
    if (block.type === 'heading') this.#isAtSectionStart = this.#body.section !== section && !this.#body.droppedLevel
    else if (this.#isAtSectionStart) this.#isAtSectionStart = isCommentBlock(context.text, block)
  }
}

function isCommentBlock(text: string, block: Block): boolean {
  if (block.type !== 'html') return block.type === 'quote'
  return text.slice(block.start, block.end).replace(HTML_COMMENTS, '').trim() === ''
}
