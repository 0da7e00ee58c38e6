import { readdirSync, readFileSync } from 'node:fs'

const folder = new URL('cases/', import.meta.url)

/**
 * The conformance suite. A case has a `source`, optional `options`, and either an `error` or a `value`.
 * A case with a value can also have these fields:
 *
 * - `warnings`: the codes of its warnings, not counting those of lint rules.
 * - `lint`: the code and line of every diagnostic, for a case that triggers a lint rule.
 * - `quiet`: there must be no diagnostic at all.
 * - `fixedValue`: the value after the offered fixes are applied.
 * - `json`: what `JSON.stringify` makes of the value.
 *
 * Beside an error, `says` is a pattern that its message or hint matches, and `never` is text that no diagnostic contains.
 */
export const cases = readdirSync(folder).flatMap((file) =>
  JSON.parse(readFileSync(new URL(file, folder), 'utf8')).map((one) => ({ ...one, name: `${file}: ${one.name}` })),
)

export const validCases = cases.filter(({ error }) => !error)
