import * as fullParser from './full-parser.ts'

/** This is `#micromark` wherever a bundler or Node links the parser ahead of time. */
export const loadMicromark = (): typeof fullParser => fullParser
