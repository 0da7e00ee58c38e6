// The language features for one open config, in the types of the Language Server Protocol.
// This entry point does not need Node, so the playground uses it too.
export type { JsonSchema } from '@mdconfig/parser/model'
export { codeActions, FIX_ALL } from './service/code-actions.ts'
export { diagnostics } from './service/diagnostics.ts'
export { completions, definition, hover, inlayHints, outline, TRIGGER_CHARACTERS } from './service/features.ts'
export { type Analysis, type Facts, OpenConfig, openText } from './service/open-config.ts'
export { encodeTokens, TOKEN_LEGEND, type Token, tokens } from './service/tokens.ts'
