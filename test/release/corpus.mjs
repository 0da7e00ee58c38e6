import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { tests as specExamples } from 'commonmark-spec'
import fc from 'fast-check'
import { cases } from '../../packages/parser/test/cases.ts'
import { fuzz, markdownLike } from '../../packages/parser/test/generate.ts'
import { configDocuments } from './config-documents.mjs'
import { currentFolder, releases } from './releases.mjs'

const IS_LONG_RUN = process.env.FUZZ_RUNS !== undefined
const ALL_OPTION_SETS = releases.at(-1).optionSets

/** Gives each document `count` of the option sets, in rotation. Verifying fixes is slow, so only a long run uses all. */
function withOptionSets(documents, count) {
  return documents.map((document, documentIndex) => {
    if (IS_LONG_RUN) return { ...document, optionSets: ALL_OPTION_SETS }
    const optionSets = ALL_OPTION_SETS.filter((_, index) => (index + documentIndex) % ALL_OPTION_SETS.length < count)
    return { ...document, optionSets }
  })
}

function generatedDocuments(arbitrary, count) {
  return fc.sample(arbitrary, fuzz(count)).map((source, index) => ({ name: `sample ${index}`, source }))
}

function commonMarkExamples() {
  // The specification shows each tab as an arrow.
  return specExamples.map(({ number, markdown }) => ({
    name: `example ${number}`,
    source: markdown.replaceAll('→', '\t'),
  }))
}

/** Symbolic links are not followed, so this skips the workspace packages. */
function findMarkdownFiles(folder) {
  const paths = []
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name)
    if (entry.isDirectory()) paths.push(...findMarkdownFiles(path))
    else if (entry.isFile() && path.endsWith('.md')) paths.push(path)
  }
  return paths
}

function installedDocuments() {
  let paths = findMarkdownFiles(join(currentFolder, 'node_modules'))
  if (!IS_LONG_RUN) paths = paths.filter((_, index) => index % 4 === 0)
  return paths.map((path) => ({ name: relative(currentFolder, path), source: readFileSync(path, 'utf8') }))
}

/** Each function returns documents that have a `name`, a `source`, `optionSets` and perhaps their own `options`. */
export const corpus = {
  'the test cases': () => withOptionSets(cases, ALL_OPTION_SETS.length),
  'the CommonMark examples': () => withOptionSets(commonMarkExamples(), 3),
  'Markdown files in node_modules': () => withOptionSets(installedDocuments(), 1),
  'generated Markdown documents': () => withOptionSets(generatedDocuments(markdownLike, 400), 1),
  'generated configs': () => withOptionSets(generatedDocuments(configDocuments, 1500), 2),
}
