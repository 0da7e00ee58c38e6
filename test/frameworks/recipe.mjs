import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../support/project.mjs'

/** Matches a line that is only a file's path in bold code, followed by a fenced block with the file's content. */
const FILE_BLOCK = /^\*\*`([^`]+)`\*\*\n\n(`{3,})\w*\n(.*?\n)\2$/gms

/** Returns the files of a page in `docs/recipes`, by their paths, so that what is tested is what people copy. */
export function recipeFiles(name) {
  const page = readFileSync(join(ROOT, 'docs/recipes', `${name}.md`), 'utf8')
  const files = Object.fromEntries(Array.from(page.matchAll(FILE_BLOCK), ([, path, , content]) => [path, content]))
  if (Object.keys(files).length === 0) throw new Error(`docs/recipes/${name}.md shows no file.`)
  return files
}
