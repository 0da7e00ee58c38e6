// What only rare markup needs, and most of the parser's bytes. It holds no state, since the hook bundles it apart.
export { decodeReference } from './character-reference.ts'
export { micromarkBlocks, micromarkInline } from './micromark.ts'
