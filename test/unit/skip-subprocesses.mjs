// Skips a test at the moment that it would start a subprocess, so no list of unit tests has to be maintained.
// Starting one outside a test, such as at the top of a file, is an error.
import childProcess from 'node:child_process'
import { syncBuiltinESMExports } from 'node:module'
import { beforeEach } from 'vitest'

const FUNCTIONS = ['spawn', 'spawnSync', 'exec', 'execSync', 'execFile', 'execFileSync', 'fork']

let currentTest

beforeEach((context) => {
  currentTest = context
  return () => {
    currentTest = undefined
  }
})

function skipCurrentTest(command) {
  if (!currentTest) throw new Error(`Start ${command} inside a test, so that "npm run test:unit" can skip it.`)
  currentTest.skip('It starts a subprocess.')
}

for (const name of FUNCTIONS) childProcess[name] = skipCurrentTest
syncBuiltinESMExports()
