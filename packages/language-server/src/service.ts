// The help for one open config, in the protocol's types. It needs no Node, so the playground uses it too.
export type { JsonSchema } from '@mdconfig/parser/model'
export { codeActions, FIX_ALL } from './service/actions.ts'
export { completions, definition, hover, inlayHints, outline, TRIGGER_CHARACTERS } from './service/answers.ts'
export { type Facts, OpenConfig, openText } from './service/config.ts'
export { diagnostics } from './service/diagnostics.ts'
export { encodeTokens, TOKEN_LEGEND, type Token, tokens } from './service/tokens.ts'
