import { readFileSync } from 'node:fs'
import { globSync } from 'tinyglobby'
import type { Compiler } from '../../node/compiler/compiler.ts'
import { ignoreErrors } from '../../node/files/scratch-files.ts'
import { NEVER_SEARCHED, search } from '../../node/project/search.ts'

const SOURCE_FILE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/
const OPTIONS_COMMENT = /^\s*<!--\s*mdconfig\b/m
/** The name of a Markdown file or a glob of them, at the end of a string, a word or a regular expression. */
const MARKDOWN_NAME = /\.md(?![\w.])/
const PACKAGE_NAME = /['"`]@?mdconfig[/'"`]/

/**
 * Whether the project may already have a config, whose value an edition in `package.json` could change. A plugin's
 * `include` or a call of `loadConfig` can make any Markdown file a config, so any sign of one counts.
 */
export function mayHaveConfigs({ projects }: Compiler, folder: string, scripts: string[]): boolean {
  // Unlike a normal search, this includes the folders that git ignores.
  const ignore = NEVER_SEARCHED.map((name) => `**/${name}/**`)
  const pages = globSync('**/*.md', { cwd: folder, ignore, dot: true, absolute: true, followSymbolicLinks: false })
  if (pages.some((path) => path.endsWith('.config.md') || projects.isIncluded(path))) return true
  if (pages.some((path) => OPTIONS_COMMENT.test(readIfPossible(path)))) return true
  if (scripts.some((script) => script.includes('mdconfig') && MARKDOWN_NAME.test(script))) return true
  // This finds links to files, which the glob skips.
  if (search(folder, /\.config\.md$/).length > 0) return true
  return search(folder, SOURCE_FILE).some((path) => PACKAGE_NAME.test(readIfPossible(path)))
}

function readIfPossible(path: string): string {
  return ignoreErrors(() => readFileSync(path, 'utf8')) ?? ''
}
