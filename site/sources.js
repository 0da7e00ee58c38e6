// Which of the repository's files the site is made of, and where each one goes.
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))

/** VitePress reads copies, because it would otherwise take every Markdown file in the repository for a page. */
export const COPIES = join(ROOT, 'site/.cache/sources')

const docs = readdirSync(join(ROOT, 'docs'), { recursive: true })
  .map((name) => `docs/${name.replaceAll('\\', '/')}`)
  .filter((file) => statSync(join(ROOT, file)).isFile())
  .sort()

/** The pages and pictures, as paths from the repository's root. */
export const SOURCES = ['README.md', ...docs, 'CONTRIBUTING.md', 'SECURITY.md']

/** A file keeps its path, so that relative links work as they do on GitHub. Only the README moves, to the home page. */
export function pathInSite(source) {
  return source === 'README.md' ? 'index.md' : source
}
