// An outcome is the result of one call: its `diagnostics`, the error if one was `thrown`, and any values to compare.
// Its `details` may change between releases, so only `SAME_DIAGNOSTICS=1` compares them.
import { inspect } from 'node:util'

export function isError(diagnostic) {
  return diagnostic.severity === 'error'
}

export function succeeded(outcome) {
  return !outcome.thrown && !outcome.diagnostics.some(isError)
}

/** Formats a value as lines of text, so that a comparison also sees key order, `-0`, getters and prototypes. */
export function toLines(value) {
  return inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, compact: false }).split('\n')
}

export function errorOutcome(error) {
  return { thrown: String(error), diagnostics: error.diagnostics ?? [] }
}

/** Returns what `call` returns, or the outcome of the error that it throws. */
export function catchErrors(call) {
  try {
    return call()
  } catch (error) {
    return errorOutcome(error)
  }
}

/** The lines of the ordinary declaration and of the one with literal types. */
export function declarationsOf(compiled) {
  if (!compiled) return []
  const declarations = [compiled.declaration({ source: 'app.config.md' }), compiled.declaration({ literal: true })]
  return declarations.map(({ code }) => code.split('\n'))
}
