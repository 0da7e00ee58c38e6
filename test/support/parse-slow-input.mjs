// Parses one of the slow inputs, and prints how that went. Run it with a bounded heap.
import { parseDocument } from '../../dist/parser/index.js'
import { MB, SLOW_INPUTS } from './slow-inputs.mjs'

for (const name of process.argv.slice(2)) {
  const text = SLOW_INPUTS[name](MB)
  const start = performance.now()
  const { value, diagnostics } = parseDocument(text)
  const errors = new Set(diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code))
  console.log(
    JSON.stringify({ name, time: performance.now() - start, hasValue: value !== undefined, errors: [...errors] }),
  )
}
