import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { compileFile, loadConfig } from '../src/node.ts'

function pageWith(options, row) {
  const text = `<!-- mdconfig settings ${options} -->\n\n| Variable | Type | Default |\n|-|-|-|\n| ${row} |\n`
  return createProject({ 'a.md': text }).path('a.md')
}

/** Runs a page's module with some globals, then `script`, and returns the warnings. */
function run(path, runtime, globals, script = '') {
  const warnings = []
  const { code } = compileFile(path, { runtime }).compiled.module({ target: 'commonjs' })
  runInNewContext(code + script, { module: {}, console: { warn: (text) => warnings.push(text) }, ...globals })
  return warnings
}

test.each([
  [{ NEXT_PHASE: 'phase-production-build' }, true],
  [{ SVELTEKIT_FORK: 'true' }, true],
  [{ NEXT_PHASE: 'phase-production-server' }, false],
  [{ NEXT_PHASE: 'phase-production-build', PORT: 'invalid' }, false],
  [{}, false],
])('with %j, it is %s that the error names MDCONFIG_DEFER', (env, isNamed) => {
  const path = pageWith('', 'PORT | port | required')
  const expected = isNamed ? /PORT is not set.*MDCONFIG_DEFER=1/s : /^(?!.*MDCONFIG_DEFER).*PORT is not/s
  expect(() => run(path, 'server', { process: { env } })).toThrow(expected)
  expect(() => loadConfig(path, { env })).toThrow(expected)
})

test('a module warns if it finds no process, and not for an empty environment', () => {
  const path = pageWith('', 'PORT | port | `80`')
  expect(run(path, 'server', {})).toEqual([expect.stringContaining('add export=function to a.md')])
  expect(run(path, 'server', { process: { env: {} } })).toEqual([])
})

test('a function warns once, and only if it is called without env', () => {
  const path = pageWith('export=function', 'PORT | port | `80`')
  expect(run(path, 'server', {}, 'config({ env: {} })')).toEqual([])
  expect(run(path, 'server', {}, 'config(); config()')).toEqual([expect.stringContaining('pass { env }')])
})

test("a browser's module never warns", () => {
  expect(run(pageWith('public=PORT', 'PORT | port | `80`'), 'browser', {})).toEqual([])
  expect(run(pageWith('public=PORT export=function', 'PORT | port | `80`'), 'browser', {}, 'config()')).toEqual([])
})
