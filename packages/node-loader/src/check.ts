// Apart from the parser, which a hit in the cache must not load, and from the hook, since few programs give options.
export { checkHostOptions } from '@mdconfig/parser/host'
