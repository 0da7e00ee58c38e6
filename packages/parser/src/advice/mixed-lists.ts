import type { Page } from './page.ts'

/**
 *     - localhost
 *     - db:5432
 */
export function checkMixedLists({ roles, reporter }: Page): void {
  for (const members of roles.lists) {
    const table = members.flatMap((member) => (member.kind === 'table' ? member.origin : []))[0]
    if (table) reporter.report('mixed-list', table, 'table')
    const pairs = members.filter((member) => member.kind === 'pair-item' || member.kind === 'named-item')
    const [pair] = pairs
    if (!pair || members.some(({ kind }) => kind === 'map-item')) continue
    // The odd one out is what needs mending: a stray plain item among pairs, or a stray pair among plain items.
    const elements = members.flatMap((member) => (member.kind === 'element' ? member.origin : []))
    const stray = elements.length < pairs.length ? elements[0] : undefined
    if (stray) reporter.report('mixed-list', stray, 'element')
    else reporter.report('mixed-list', pair.kind === 'pair-item' ? pair : pair.entry.key, 'pair')
  }
}
