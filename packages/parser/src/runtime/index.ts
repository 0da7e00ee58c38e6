// What a generated module may call. `runtime-helpers.build.mjs` turns these, and what they use, into the text that `#runtime-helpers`
// gives. A function's own `toString()` would hold whatever a later compiler, such as tsx, put into it.

export { withPlatformCasing } from './caseless.ts'
export { warnOfEnvironment } from './environment.ts'
export { exportOf, load } from './load.ts'
export { loadWithSchema } from './load-with-schema.ts'
export {
  choiceParser,
  jsonListParser,
  listParser,
  parseBoolean,
  parseDuration,
  parseFlag,
  parseInteger,
  parseJson,
  parseNumber,
  parseObject,
  parsePort,
  parseString,
  parseUrl,
} from './parsers.ts'
export { hideInOutput, hideSecrets } from './secrets.ts'
export { fillSettings, nearVariable, secretText } from './settings.ts'
export { fillTemplates } from './templates.ts'
export { warnOnce } from './warn-once.ts'
