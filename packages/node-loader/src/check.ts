// This is a separate bundle because a cache hit must not load the parser, and few programs pass options to the hook.
export { checkHostOptions } from '@mdconfig/parser/host'
