import { test } from 'vitest'
import { FUZZ_TIMEOUT } from '../../packages/parser/test/generate.ts'
import { Comparison } from './comparison.mjs'
import { corpus } from './corpus.mjs'
import { catchErrors, declarationsOf, toLines } from './outcome.mjs'
import { currentFolder, importEntry, releases, SAME_DIAGNOSTICS } from './releases.mjs'

async function importBuild(folder) {
  const { parse, parseDocument } = await importEntry(folder, 'index')
  const { compile } = await importEntry(folder, 'compile')
  return { parse, parseDocument, compile }
}

const currentBuild = await importBuild(currentFolder)
const releasedBuilds = new Map()
for (const release of releases) releasedBuilds.set(release, await importBuild(release.folder))

function readDocument(build, source, options) {
  return catchErrors(() => {
    const { value, diagnostics } = build.parseDocument(source, options)
    if (value === undefined) return { diagnostics }
    return {
      diagnostics,
      parseDocument: toLines(value),
      // `parse` has a faster code path than `parseDocument`, so both are compared.
      parse: catchErrors(() => toLines(build.parse(source, options))),
      details: SAME_DIAGNOSTICS ? declarationsOf(build.compile(source, options).compiled) : undefined,
    }
  })
}

function compareDocument(comparisons, document, optionSet) {
  const { source } = document
  const options = { ...document.options, ...optionSet }

  // The current build reads the document at most once for all releases.
  let currentOutcome: unknown
  function getCurrentOutcome() {
    currentOutcome ??= readDocument(currentBuild, source, options)
    return currentOutcome
  }

  for (const comparison of comparisons) {
    const { release } = comparison
    if (!release.optionSets.includes(optionSet)) continue
    if (comparison.isCorrected(source, options)) continue
    const releasedOutcome = readDocument(releasedBuilds.get(release), source, options)
    comparison.add(document, options, releasedOutcome, getCurrentOutcome)
  }
}

test.for(Object.keys(corpus))('%s are read as in each release', { timeout: FUZZ_TIMEOUT }, (part) => {
  const comparisons = releases.map((release) => new Comparison(release))
  for (const document of corpus[part]()) {
    for (const optionSet of document.optionSets) compareDocument(comparisons, document, optionSet)
  }
  for (const comparison of comparisons) comparison.expectNoDifference()
})
