// The sidebar repeats the manual's contents, and the build fails if those leave out a page.
import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { ROOT, SOURCES } from '../sources.js'

const CONTENTS = 'docs/index.md'
const GROUPS = ['Guides', 'Recipes', 'Reference']

/** A list item or a table row that starts with a link to a page. */
const ENTRY = /^[-|] +\[(.+?)\]\(([^)#]+\.md)\)/gm

function readGroup(contents, title) {
  const section = contents.split(/^#+ /m).find((text) => text.startsWith(`${title}\n`))
  if (!section) throw new Error(`${CONTENTS} must have the heading "${title}", which is a group of the sidebar.`)
  const items = Array.from(section.matchAll(ENTRY), ([, text, path]) => ({ text, link: posix.join('/docs', path) }))
  return { text: title, collapsed: false, items }
}

export function createSidebar() {
  const contents = readFileSync(join(ROOT, CONTENTS), 'utf8').replaceAll('\r\n', '\n')
  const groups = GROUPS.map((title) => readGroup(contents, title))

  const listed = groups.flatMap(({ items }) => items.map(({ link }) => link))
  const pages = SOURCES.filter((file) => file.startsWith('docs/') && file.endsWith('.md') && file !== CONTENTS)
  const missing = pages.filter((page) => !listed.includes(`/${page}`))
  if (missing.length > 0) {
    throw new Error(`${CONTENTS} does not list ${missing.join(', ')}. Add each page to one of ${GROUPS.join(', ')}.`)
  }

  return [
    { text: 'Introduction', link: '/' },
    { text: 'Contents', link: '/docs/' },
    ...groups,
    {
      text: 'Project',
      collapsed: false,
      items: [
        { text: 'Contributing', link: '/CONTRIBUTING.md' },
        { text: 'Security', link: '/SECURITY.md' },
      ],
    },
  ]
}
