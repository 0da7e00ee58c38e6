import { readdirSync, readFileSync } from 'node:fs'

const folder = new URL('cases/', import.meta.url)

/**
 * The conformance suite. A case has an `error` or a `value`. Beside a value, `warnings` are its codes but for advice,
 * `quiet` forbids any diagnostic, `advised` gives the lines where advice must stand, and fixes must reach `meant`.
 */
export const cases = readdirSync(folder).flatMap((file) =>
  JSON.parse(readFileSync(new URL(file, folder), 'utf8')).map((one) => ({ ...one, name: `${file}: ${one.name}` })),
)

export const validCases = cases.filter(({ error }) => !error)
