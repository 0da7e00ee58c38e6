import { readFileSync } from 'node:fs'
import { ignoreErrors } from '../files/scratch-files.ts'

const IMPORTED_NAME = /\b(?:from|import|require)\s*\(?\s*["'`]([^"'`]+)/g
/** The schemas of these libraries are synchronous, and add no key, unless their code asks for that. */
const KNOWN_LIBRARY = /^(?:zod(?:\/.*)?|valibot)$/
const MAY_BE_ASYNC = /async|await|promise|\bthen\b/i
/** Matches a default, a transform or a hand-written schema. Valibot's `optional` takes a default after its schema. */
const MAY_ADD_KEYS =
  /(?:default|prefault|catch|fallback)\s*\(|(?:optional|nullish|undefinedable)\s*\(\s*[^\s)]|transform|preprocess|overwrite|codec|~standard/i

/**
 * A module needs two facts about its schema before it runs: whether the schema is asynchronous, and which keys it adds,
 * since those get named exports. This returns the schema's source if that shows both answers to be no, so that the schema
 * need not be run to find out. In any doubt it returns `undefined`.
 */
export function readPlainSchema(path: string): Buffer | undefined {
  const bytes = ignoreErrors(() => readFileSync(path))
  const text = bytes?.toString() ?? ''
  const imports = Array.from(text.matchAll(IMPORTED_NAME), ([, name = '']) => name)
  if (imports.length === 0 || !imports.every((name) => KNOWN_LIBRARY.test(name))) return undefined
  return MAY_BE_ASYNC.test(text) || MAY_ADD_KEYS.test(text) ? undefined : bytes
}
