import { test } from 'vitest'
import { FUZZ_TIMEOUT } from '../../packages/parser/test/generate.ts'
import { Comparison } from './comparison.mjs'
import { corpus } from './corpus.mjs'
import { attempt, declarationsOf, show } from './outcome.mjs'
import { load, releases, todayFolder } from './releases.mjs'

const buildIn = async (folder) => ({ ...(await load(folder, 'index')), ...(await load(folder, 'compile')) })
const today = await buildIn(todayFolder)
const builds = new Map(await Promise.all(releases.map(async (release) => [release, await buildIn(release.folder)])))

function outcome(build, source, options, isWhole) {
  return attempt(() => {
    const { value, diagnostics } = build.parseDocument(source, options)
    if (value === undefined) return { diagnostics }
    return {
      diagnostics,
      parseDocument: show(value),
      // It takes a quicker way than `parseDocument` does.
      parse: attempt(() => show(build.parse(source, options))),
      declarations: isWhole && declarationsOf(build.compile(source, options).compiled),
    }
  })
}

test.for(Object.keys(corpus))('%s read as in each release', { timeout: FUZZ_TIMEOUT }, (part) => {
  const comparisons = releases.map((release) => new Comparison(release))
  const isAnyWhole = comparisons.some(({ isWhole }) => isWhole)
  for (const document of corpus[part]()) {
    for (const set of document.optionSets) {
      const options = { ...document.options, ...set }
      let actual: unknown
      const readToday = () => (actual ??= outcome(today, document.source, options, isAnyWhole))
      for (const comparison of comparisons) {
        const { release, isWhole } = comparison
        if (!release.optionSets.includes(set) || comparison.isCorrected(document.source, options)) continue
        comparison.add(document, options, outcome(builds.get(release), document.source, options, isWhole), readToday)
      }
    }
  }
  for (const comparison of comparisons) comparison.expectNoDifference()
})
