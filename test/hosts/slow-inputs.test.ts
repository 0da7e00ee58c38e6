import { join } from 'node:path'
import { expect, test } from 'vitest'
import { emptyProject, printed, ROOT } from '../support/project.mjs'
import { SLOW_INPUTS } from '../support/slow-inputs.mjs'

// How long they take is measured by `npm run bench -- slow`.
test('each input that is built to be slow gives a value or an error under a 1 GB heap', {
  timeout: 600_000,
}, async () => {
  const names = Object.keys(SLOW_INPUTS)
  const script = join(ROOT, 'test/support/parse-slow-input.mjs')
  const { stdout, stderr } = await emptyProject().node('--max-old-space-size=1024', script, ...names)
  expect(stderr).toBe('')
  const results = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  expect(results.filter(({ hasValue, errors }) => hasValue !== errors.length > 0).map(({ name }) => name)).toEqual(
    names,
  )
})

// For four times the input, linear parsing takes 4 times the work, and quadratic parsing 16 times.
// The smaller size has room for several of the longest repeated units, which are 6 KB.
const SIZES = ['20000', '80000']
const MAX_GROWTH = 6
// Each run of backticks searches the rest of the text, so the work grows 8 times, until the file's budget rejects it.
const MAX_GROWTH_BY_INPUT = { 'ever longer backtick runs': 9 }

test('the work of parsing grows linearly with the input', { timeout: 600_000 }, async () => {
  const script = join(ROOT, 'test/support/count-parsing-work.mjs')
  const results = printed(await emptyProject().node(script, ...SIZES))
  expect(results.map(({ name }) => name)).toEqual(Object.keys(SLOW_INPUTS))
  for (const { name, work } of results) {
    const [small, large] = work
    expect.soft(large / small, name).toBeLessThan(MAX_GROWTH_BY_INPUT[name] ?? MAX_GROWTH)
  }
})
