import { inspect, isDeepStrictEqual } from 'node:util'
import { expect } from 'vitest'
import { corrections, rewordedHints } from './corrections.mjs'
import { isError } from './outcome.mjs'
import { releases } from './releases.mjs'

/** For a change that must change nothing: compares outcomes whole with the latest release, also those with errors. */
const SAME_DIAGNOSTICS = process.env.SAME_DIAGNOSTICS === '1'
const SHOWN_DIFFERENCES = 3
/** A name that a release lacks may have a meaning today, and the hint lists the names of its own day. */
const UNKNOWN_NAME = /there is no option|is no warning's code/

const placeOf = ({ file = '', line, column, endColumn }) => `${file}:${line}:${column}-${endColumn}`
const isUnknownName = ({ code, message }) => code === 'bad-option' && UNKNOWN_NAME.test(message)

function lessRewordings({ diagnostics, ...rest }) {
  return { ...rest, diagnostics: diagnostics?.map((one) => (one.code in rewordedHints ? { ...one, hint: '' } : one)) }
}

/** Holds today's outcomes against one release's, and gathers the inputs that differ. */
export class Comparison {
  #differences = new Map()
  #passed = 0

  constructor(release) {
    this.release = release
    this.isWhole = SAME_DIAGNOSTICS && release === releases.at(-1)
  }

  isCorrected(source, options) {
    return corrections.some((one) => one.releases.includes(this.release.version) && one.appliesTo(source, options))
  }

  /** `input` has a `name` and a `source`, and `call` says how it was read. `readToday` is called only if needed. */
  add(input, call, released, readToday) {
    const passes = !released.thrown && !released.diagnostics.some(isError)
    if (passes) this.#passed++
    else if (!this.isWhole || released.diagnostics.some(isUnknownName)) return
    const [expected, actual] = [released, readToday()].map((one) =>
      this.isWhole ? lessRewordings(one) : this.#promised(one),
    )
    if (!isDeepStrictEqual(actual, expected) && !this.#differences.has(input))
      this.#differences.set(input, { ...input, call, expected, actual })
  }

  /** Leaves out the declarations, the diagnostics' wording and order, and warnings with a new code. */
  #promised({ diagnostics, declarations, ...rest }) {
    const known = diagnostics.filter((one) => isError(one) || this.release.codes.includes(one.code))
    return { ...rest, diagnostics: known.map((one) => `${placeOf(one)} ${one.severity} ${one.code}`).sort() }
  }

  expectNoDifference() {
    const { version } = this.release
    const all = [...this.#differences.values()].sort((a, b) => a.source.length - b.source.length)
    for (const { name, source, call, expected, actual } of all.slice(0, SHOWN_DIFFERENCES)) {
      const input = `${inspect(source, { maxStringLength: 1500 })} with ${JSON.stringify(call)}`
      const title = `${name}, one of ${all.length} that differ from ${version}`
      expect.soft(actual, `${title}:\n${input}\n`).toStrictEqual(expected)
    }
    expect.soft(all.length, `inputs that differ from ${version}`).toBe(0)
    expect.soft(this.#passed, `readings that pass in ${version}`).toBeGreaterThan(0)
  }
}
