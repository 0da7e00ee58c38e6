import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { tests as specExamples } from 'commonmark-spec'
import fc from 'fast-check'
import { cases } from '../../packages/parser/test/cases.ts'
import { fuzz, markdownLike } from '../../packages/parser/test/generate.ts'
import { todayFolder } from './build-release.mjs'
import { configLike } from './config-like.mjs'

/** Follows no links, so it stays out of the workspaces. */
function markdownFiles(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (entry.isDirectory()) return markdownFiles(path)
    return entry.isFile() && path.endsWith('.md') ? [path] : []
  })
}

const generated = (documents, runs) =>
  fc.sample(documents, fuzz(runs)).map((source, index) => ({ name: `sample ${index}`, source }))

/** Each part gives documents with a `name`, a `source` and perhaps `options` of their own. */
export const corpus = {
  'the cases': () => cases,
  "CommonMark's examples": () =>
    // The specification draws a tab as an arrow.
    specExamples.map(({ number, markdown }) => ({ name: `example ${number}`, source: markdown.replaceAll('→', '\t') })),
  'Markdown files in node_modules': () =>
    markdownFiles(join(todayFolder, 'node_modules')).map((path) => ({
      name: relative(todayFolder, path),
      source: readFileSync(path, 'utf8'),
    })),
  'generated Markdown': () => generated(markdownLike, 1500),
  'generated configs': () => generated(configLike, 1500),
}
