// `npm run test:unit` runs the parser's tests that stay in one process, with a tenth of their generated inputs.
// The setup file skips the other tests.
import { fileURLToPath } from 'node:url'
import shared from '../../vitest.config.mjs'

export default {
  ...shared,
  root: fileURLToPath(new URL('../../packages/parser', import.meta.url)),
  test: {
    ...shared.test,
    setupFiles: [fileURLToPath(new URL('skip-subprocesses.mjs', import.meta.url))],
    env: { FUZZ_FRACTION: '0.1' },
    // Each worker loads the source once, instead of once for each test file.
    isolate: false,
    maxWorkers: 2,
  },
}
