import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { emptyProject, ROOT } from '../../../test/support/project.mjs'
import { compile } from '../src/compile.ts'
import { parseDocument } from '../src/index.ts'
import { FUZZ_TIMEOUT, fuzz } from './generate.ts'
import { configWithSettings } from './generate-settings.ts'

/** Runs a generated module with the given variables. Returns its value, or the error that it throws. */
function runModule(compiled, env) {
  const module = {}
  const load = new Function('module', 'globalThis', compiled.module({ target: 'commonjs' }).code)
  try {
    load(module, { process: { env } })
  } catch (error) {
    return { error }
  }
  return { value: module.exports }
}

test('each value has the type that its row or its default declares', { timeout: FUZZ_TIMEOUT }, () => {
  const parameters = fuzz(500)
  let loaded = 0
  fc.assert(
    fc.property(configWithSettings, ({ source, env, settings }) => {
      const { value } = parseDocument(source, { env })
      if (value === undefined) return
      loaded++
      for (const { path, fits, isRequired } of settings) {
        const found = path.reduce((parent, key) => parent?.[key], value)
        if (found === undefined && !isRequired) continue
        expect(found, path.join('.')).toSatisfy(fits)
      }
    }),
    parameters,
  )
  expect(loaded).toBeGreaterThan(parameters.numRuns / 3)
})

test('the module gives the value that parse gives, or fails for the same reasons', { timeout: FUZZ_TIMEOUT }, () => {
  const outcomes = new Set()
  fc.assert(
    fc.property(configWithSettings, ({ source, env }) => {
      const parsed = parseDocument(source, { env })
      // The build gets no variables, so the module has to read them when it runs.
      const { compiled } = compile(source)
      if (!compiled) {
        expect(parsed.value).toBeUndefined()
        return
      }
      const { value, error } = runModule(compiled, env)
      expect(JSON.stringify(value)).toBe(JSON.stringify(parsed.value))
      outcomes.add(error ? 'error' : 'value')
      const errors = parsed.diagnostics.filter(({ severity }) => severity === 'error')
      for (const { line, column, code } of errors) expect(error.message).toContain(`:${line}:${column} error ${code}`)
    }),
    fuzz(500),
  )
  expect(outcomes).toEqual(new Set(['value', 'error']))
})

test('tsc accepts each value as the type in its generated declaration', { timeout: FUZZ_TIMEOUT }, async () => {
  const project = emptyProject().write({
    'tsconfig.json': { compilerOptions: { strict: true, noEmit: true, module: 'preserve', lib: ['es5'], types: [] } },
  })
  for (const [index, { source, env }] of fc.sample(configWithSettings, fuzz(200)).entries()) {
    const { value } = parseDocument(source, { env })
    if (value === undefined) continue
    project.write({
      [`${index}.config.md.d.ts`]: compile(source).compiled.declaration().code,
      [`${index}.ts`]: `import type { Config } from './${index}.config.md'
        export const value: Config = ${JSON.stringify(value)}`,
    })
  }
  // With no input files, tsc fails too.
  expect(await project.node(join(ROOT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, output: '' })
})
