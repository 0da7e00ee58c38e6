// Only rare markup needs this module, which is most of the parser's size.
// It must hold no state, because the Node hook bundles it separately.
export { decodeReference } from './character-reference.ts'
export { micromarkBlocks, micromarkInline } from './micromark.ts'
