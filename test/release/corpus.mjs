import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { tests as specExamples } from 'commonmark-spec'
import fc from 'fast-check'
import { cases } from '../../packages/parser/test/cases.ts'
import { fuzz, markdownLike } from '../../packages/parser/test/generate.ts'
import { configLike } from './config-documents.mjs'
import { currentFolder, releases } from './releases.mjs'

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

const IS_LONG_RUN = process.env.FUZZ_RUNS !== undefined
const everyOptionSet = releases.at(-1).optionSets

/** Gives each document `count` sets of options, in turn. Trying a document's fixes is slow, so a long run alone has all. */
const inTurn = (documents, count) =>
  documents.map((document, index) => ({
    ...document,
    optionSets: everyOptionSet.filter((_, at) => IS_LONG_RUN || (at + index) % everyOptionSet.length < count),
  }))

// The specification draws a tab as an arrow.
const examples = () =>
  specExamples.map(({ number, markdown }) => ({ name: `example ${number}`, source: markdown.replaceAll('→', '\t') }))

const installed = () =>
  markdownFiles(join(currentFolder, 'node_modules'))
    .filter((_, index) => IS_LONG_RUN || index % 4 === 0)
    .map((path) => ({ name: relative(currentFolder, path), source: readFileSync(path, 'utf8') }))

/** Each part gives documents with a `name`, a `source`, `optionSets` and perhaps `options` of their own. */
export const corpus = {
  'the cases': () => inTurn(cases, everyOptionSet.length),
  "CommonMark's examples": () => inTurn(examples(), 3),
  'Markdown files in node_modules': () => inTurn(installed(), 1),
  'generated Markdown': () => inTurn(generated(markdownLike, 400), 1),
  'generated configs': () => inTurn(generated(configLike, 1500), 2),
}
