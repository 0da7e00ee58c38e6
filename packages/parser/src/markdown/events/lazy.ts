import type * as fullParser from './full-parser.ts'

/**
 * This is `#micromark` in the Node hook. The hook is CommonJS, and every byte that it loads slows down each start.
 */
export const loadMicromark = (): typeof fullParser => require('./micromark.cjs')
