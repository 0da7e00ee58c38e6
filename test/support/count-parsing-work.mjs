// Parses each slow input at the sizes given as arguments, and prints the work for each size as JSON.
//
// Work is the number of times that a block of the parser's JavaScript ran, from V8's precise coverage. Unlike time, it
// does not depend on the machine's load. It leaves out the work inside a built-in, such as a regular expression.
import { Session } from 'node:inspector/promises'
import { SLOW_INPUTS } from './slow-inputs.mjs'

const session = new Session()
session.connect()
await session.post('Profiler.enable')
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true })

// V8 counts blocks only in code that it compiles after the coverage has started.
const BUILD = new URL('../../dist/parser/', import.meta.url).href
const { parseDocument } = await import(`${BUILD}index.js`)

/** Returns the work since the last call. Taking the coverage resets its counters. */
async function takeWork() {
  const { result } = await session.post('Profiler.takePreciseCoverage')
  const functions = result.filter(({ url }) => url.startsWith(BUILD)).flatMap((script) => script.functions)
  return functions.flatMap(({ ranges }) => ranges).reduce((sum, { count }) => sum + count, 0)
}

await takeWork()
const sizes = process.argv.slice(2).map(Number)
const results = []
for (const [name, makeInput] of Object.entries(SLOW_INPUTS)) {
  const work = []
  for (const size of sizes) {
    parseDocument(makeInput(size))
    work.push(await takeWork())
  }
  results.push({ name, work })
}
console.log(JSON.stringify(results))
