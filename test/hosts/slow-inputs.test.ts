import { join } from 'node:path'
import { expect, test } from 'vitest'
import { emptyProject, ROOT } from '../support/project.mjs'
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
