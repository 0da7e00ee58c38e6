import type * as rare from './rare.ts'

/** `#rare` in the Node hook, which is CommonJS and pays for each byte at each start. */
export const loadRare = (): typeof rare => require('./rare.cjs')
