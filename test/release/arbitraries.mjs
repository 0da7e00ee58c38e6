import fc from 'fast-check'

/** True in about one of `count` samples. */
export function oneIn(count) {
  return fc.nat(count - 1).map((number) => number === 0)
}

/** One of the choices in about one of `count` samples, and otherwise `undefined`. */
export function sometimes(count, ...choices) {
  return fc.oneof(
    { arbitrary: fc.constantFrom(...choices), weight: 1 },
    { arbitrary: fc.constant(), weight: count - 1 },
  )
}

/** The comment that sets a file's options. Falsy entries are left out. */
export function optionsComment(options) {
  const present = options.filter(Boolean)
  if (present.length === 0) return ''
  return `<!-- mdconfig ${present.join(' ')} -->\n\n`
}

/** A schema module that accepts every config and adds a key to it. */
export const SCHEMA_MODULE = `const validate = (value) => ({ value: { ...value, count: Object.keys(value).length } })
export default { '~standard': { version: 1, vendor: 'test', validate } }
`
