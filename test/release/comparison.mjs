import { inspect, isDeepStrictEqual } from 'node:util'
import { expect } from 'vitest'
import { corrections } from './corrections.mjs'
import { isError, succeeded } from './outcome.mjs'
import { SAME_DIAGNOSTICS } from './releases.mjs'

const MAX_SHOWN_DIFFERENCES = 3
const UNKNOWN_NAME_MESSAGE = /there is no option|is no warning's code/

/** An option or a code that a release does not know may have been added since, so such an input is not compared. */
function reportsUnknownName({ code, message }) {
  return code === 'bad-option' && UNKNOWN_NAME_MESSAGE.test(message)
}

function summarize({ file = '', line, column, endColumn, severity, code }) {
  return `${file}:${line}:${column}-${endColumn} ${severity} ${code}`
}

/** Compares the outcomes of the current build with those of one release, and collects the inputs that differ. */
export class Comparison {
  #differences = new Map()
  #successCount = 0

  constructor(release) {
    this.release = release
  }

  /** Whether this release is known to read the input wrongly. */
  isCorrected(source, options) {
    const relevant = corrections.filter((correction) => correction.releases.includes(this.release.version))
    return relevant.some((correction) => correction.appliesTo(source, options))
  }

  /**
   * Compares one call. `input` has a `name` and a `source`, and `call` describes the call for the report.
   * `getCurrentOutcome` is called only if there is something to compare.
   */
  add(input, call, releasedOutcome, getCurrentOutcome) {
    if (succeeded(releasedOutcome)) {
      this.#successCount++
    } else if (!SAME_DIAGNOSTICS || releasedOutcome.diagnostics.some(reportsUnknownName)) {
      return
    }
    // The first difference of each input is enough.
    if (this.#differences.has(input)) return

    const expected = this.#comparedPart(releasedOutcome)
    const actual = this.#comparedPart(getCurrentOutcome())
    if (!isDeepStrictEqual(actual, expected)) this.#differences.set(input, { ...input, call, expected, actual })
  }

  /** A release does not promise its details, the wording and order of diagnostics, or the absence of new warnings. */
  #comparedPart(outcome) {
    if (SAME_DIAGNOSTICS) return outcome
    const { diagnostics, details, ...values } = outcome
    const known = diagnostics.filter(
      (diagnostic) => isError(diagnostic) || this.release.codes.includes(diagnostic.code),
    )
    return { ...values, diagnostics: known.map(summarize).sort() }
  }

  /** Fails if any input differs, and shows the shortest ones. Also fails if the release read no input successfully. */
  expectNoDifference() {
    const { version } = this.release
    const differences = [...this.#differences.values()].sort((a, b) => a.source.length - b.source.length)
    for (const { name, source, call, expected, actual } of differences.slice(0, MAX_SHOWN_DIFFERENCES)) {
      const title = `${name}, one of ${differences.length} that differ from ${version}`
      const input = `${inspect(source, { maxStringLength: 3000 })} with ${JSON.stringify(call)}`
      expect.soft(actual, `${title}:\n${input}\n`).toStrictEqual(expected)
    }
    expect.soft(differences.length, `inputs that differ from ${version}`).toBe(0)
    expect.soft(this.#successCount, `calls that succeed in ${version}`).toBeGreaterThan(0)
  }
}
