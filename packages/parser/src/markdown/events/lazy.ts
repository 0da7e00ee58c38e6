import type * as fullParser from './full-parser.ts'

/** `#micromark` in the Node hook, which is CommonJS and pays for each byte at each start. */
export const loadMicromark = (): typeof fullParser => require('./micromark.cjs')
