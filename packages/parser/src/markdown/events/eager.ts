import * as fullParser from './full-parser.ts'

/** `#micromark` wherever a bundler or Node links the parser ahead of time. */
export const loadMicromark = (): typeof fullParser => fullParser
