import type { Passage } from '../model/roles.ts'
import { replace } from '../source/edits.ts'
import { type Span, trimSpan } from '../source/span.ts'
import { frontMatterEnd } from '../syntax/front-matter.ts'
import type { Page } from './page.ts'

/**
 * Prose beside data is documentation. But where what it stands under is empty, it was probably the value.
 *
 *     ## port          name:
 *                      Corner Shop
 *     8080
 */
export function checkDroppedText(page: Page): void {
  checkFrontMatter(page)
  const { passages } = page.roles
  for (let index = 0, owner: Passage | undefined; index < passages.length; index++) {
    const passage = passages[index] as Passage
    if (passage.form !== 'prose') {
      if (passage.visit && passage.form !== 'note' && passage.form !== 'title') owner = passage
      continue
    }
    const from = index
    while (passages[index + 1]?.form === 'prose') index++
    checkProse(page, owner, passages.slice(from, index + 1))
  }
}

const emptyKeys = new WeakMap<Page, Set<unknown>>()

function checkProse(page: Page, owner: Passage | undefined, prose: Passage[]): void {
  const [first] = prose
  if (!first || (page.format.paragraphs !== 'pairs' && !first.visit?.isNested)) return
  const all = { start: first.start, end: prose.at(-1)?.end ?? first.end }
  const under = emptyOwner(page, owner, first)
  if (!under || page.isReported(first)) return
  const finding = page.reporter.report('dropped-text', first, under)
  const paragraph = prose.filter(({ visit }) => visit === first.visit)
  if (under === 'key' && owner) finding.offer('move the text up to its key', page.join([owner, ...paragraph]))
  if (under !== 'file') finding.offer('make it the value with a fenced block', page.fence(all))
  finding.offer('make it a comment', page.quote(prose))
}

function emptyOwner(page: Page, owner: Passage | undefined, prose: Passage): 'file' | 'section' | 'key' | undefined {
  if (!owner) return page.root.entries?.length === 0 ? 'file' : undefined
  if (owner.form === 'heading') return emptyKeysOf(page).has(owner.key) ? 'section' : undefined
  // Prose after a list is not under its last item.
  const isUnder = owner.visit?.block.type !== 'item' || (prose.line?.column ?? 0) > owner.visit.block.column
  const isBlank = owner.value?.value === '' && owner.value.pieces?.every(({ kind }) => kind === 'text')
  return owner.form === 'pair' && isBlank && isUnder ? 'key' : undefined
}

function emptyKeysOf(page: Page): Set<unknown> {
  const isEmpty = (entries: unknown[] | undefined): boolean => entries?.length === 0
  const keys =
    emptyKeys.get(page) ??
    new Set(
      page.containers.flatMap(({ entries = [] }) =>
        entries.filter(({ origin }) => isEmpty(origin.entries)).map(({ key }) => key),
      ),
    )
  emptyKeys.set(page, keys)
  return keys
}

function checkFrontMatter(page: Page): void {
  const end = frontMatterEnd(page.text)
  if (end === 0) return
  const opening = page.lineSpan(0)
  const closing = page.lineSpan(end - 1)
  const inside: Span = trimSpan(page.text, opening.end, closing.start)
  if (inside.start === inside.end) return
  page.reporter
    .report('dropped-text', opening, 'front matter')
    .offer('remove the --- lines', [page.removeLines(opening), replace(closing, '')])
    .offer('make it an HTML comment', [replace(opening, '<!--'), replace(closing, '-->')])
}
