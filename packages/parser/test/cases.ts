import { readdirSync, readFileSync } from 'node:fs'

const folder = new URL('cases/', import.meta.url)

/** The conformance suite. A case has a `value` and its `warnings`, or an `error`. */
export const cases = readdirSync(folder).flatMap((file) =>
  JSON.parse(readFileSync(new URL(file, folder), 'utf8')).map((one) => ({ ...one, name: `${file}: ${one.name}` })),
)

export const validCases = cases.filter(({ error }) => !error)
