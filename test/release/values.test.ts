import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { inspect, isDeepStrictEqual } from 'node:util'
import { expect, test } from 'vitest'
import { FUZZ_TIMEOUT } from '../../packages/parser/test/generate.ts'
import { releaseFolder, todayFolder } from './build-release.mjs'
import { corpus } from './corpus.mjs'
import { corrections } from './corrections.mjs'
import { RELEASED_CODES } from './programs/0.1.0/codes.ts'

/** For a change that must change nothing: compares every diagnostic whole, also where the release had errors. */
const SAME_DIAGNOSTICS = process.env.SAME_DIAGNOSTICS === '1'
const SHOWN_DIFFERENCES = 3

/** Each released option by itself, none, and all that shape the value at once. */
export const OPTION_SETS = [
  {},
  { values: 'typed' },
  { keys: 'camel' },
  { title: 'skip' },
  { paragraphs: 'prose' },
  { strict: true },
  { values: 'typed', keys: 'camel', title: 'skip', paragraphs: 'prose' },
]

const load = (folder) => import(pathToFileURL(join(folder, 'dist/parser/index.js')).href)
const [release, today] = await Promise.all([releaseFolder, todayFolder].map(load))

const isError = ({ severity }) => severity === 'error'
const placeOf = ({ line, column, endColumn }) => `${line}:${column}-${endColumn}`
/** As lines of text, in which the order of keys, `-0` and a prototype all show. */
const show = (value) =>
  inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, compact: false }).split('\n')

/** Leaves out the wording, the order, and warnings with a new code. */
function promised(diagnostics) {
  return diagnostics
    .filter((one) => isError(one) || RELEASED_CODES.includes(one.code))
    .map((one) => `${placeOf(one)} ${one.severity} ${one.code}`)
    .sort()
}

function attempt(read) {
  try {
    return read()
  } catch (error) {
    return `throws ${error}`
  }
}

/** What must be the same in both builds. */
function outcome(build, source, options, { value, diagnostics } = build.parseDocument(source, options)) {
  return {
    diagnostics: SAME_DIAGNOSTICS ? diagnostics : promised(diagnostics),
    parseDocument: show(value),
    parse: show(attempt(() => build.parse(source, options))),
  }
}

/** Compares a document under one set of options. */
function compare({ name, source }, options) {
  const result = release.parseDocument(source, options)
  const wasRead = !result.diagnostics.some(isError)
  if (!wasRead && !SAME_DIAGNOSTICS) return { wasRead }
  const expected = outcome(release, source, options, result)
  const actual = attempt(() => outcome(today, source, options))
  if (isDeepStrictEqual(actual, expected)) return { wasRead }
  return { wasRead, difference: { name, source, options, expected, actual } }
}

test.for(Object.keys(corpus))('%s read as in the release', { timeout: FUZZ_TIMEOUT }, (part) => {
  const differences = []
  let read = 0
  for (const document of corpus[part]()) {
    const comparisons = OPTION_SETS.map((options) => ({ ...document.options, ...options }))
      .filter((options) => !corrections.some(({ appliesTo }) => appliesTo(document.source, options)))
      .map((options) => compare(document, options))
    if (comparisons.some(({ wasRead }) => wasRead)) read++
    const first = comparisons.find(({ difference }) => difference)
    if (first) differences.push(first.difference)
  }

  const shortest = differences.sort((a, b) => a.source.length - b.source.length).slice(0, SHOWN_DIFFERENCES)
  for (const { name, source, options, expected, actual } of shortest) {
    const input = `${inspect(source, { maxStringLength: 400 })} with ${JSON.stringify(options)}`
    expect.soft(actual, `${name}, one of ${differences.length} that differ:\n${input}\n`).toStrictEqual(expected)
  }
  expect(differences.length, 'documents that differ').toBe(0)
  expect(read, 'documents that the release read').toBeGreaterThan(0)
})
