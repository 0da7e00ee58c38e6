// An outcome is what one reading gave: its `diagnostics`, perhaps what was `thrown`, and whatever else must stay.
import { inspect } from 'node:util'

export const isError = ({ severity }) => severity === 'error'

/** As lines of text, in which the order of keys, `-0` and a prototype all show. */
export const show = (value) =>
  inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, compact: false }).split('\n')

export const failure = (error) => ({ thrown: String(error), diagnostics: error.diagnostics ?? [] })

export function attempt(read) {
  try {
    return read()
  } catch (error) {
    return failure(error)
  }
}

export const declarationsOf = (compiled) =>
  [{ source: 'app.config.md' }, { literal: true }].map((options) => compiled?.declaration(options).code.split('\n'))
