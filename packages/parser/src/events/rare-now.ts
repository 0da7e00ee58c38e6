import * as rare from './rare.ts'

/** `#rare` wherever a bundler or Node links the parser ahead of time. */
export const loadRare = (): typeof rare => rare
