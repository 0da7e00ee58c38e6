// The functions that a generated module can contain. `runtime-helpers.build.mjs` turns these, and whatever they use,
// into the text that `#runtime-helpers` exports. Calling `toString()` on them would not do, because a later compiler
// such as tsx adds its own code to a function's text.

export { withoutComment } from './damaged-values.ts'
export { describeUnexpanded, loadDotenv } from './dotenv.ts'
export * from './edition-parsers.ts'
export { chooseEnvironment, selectEnvironment, warnIfOtherEnvironment } from './environment.ts'
export { toEnv } from './given-env.ts'
export { load, readExport } from './load.ts'
export { createConfigError } from './load-error.ts'
export { loadWithSchema } from './load-with-schema.ts'
export { mergeObject } from './merge-object.ts'
export { applyNestedRows } from './nested-rows.ts'
export { hasOverride } from './override-paths.ts'
export * from './parsers.ts'
export { withPlatformCasing } from './platform-casing.ts'
export { fillWithRows } from './row-references.ts'
export { readSecret } from './secret-files.ts'
export { hideInOutput, hideSecrets, secretPathsIn } from './secrets.ts'
export { describeTypo, fillSettings } from './settings.ts'
export { fillTemplates } from './templates.ts'
export { describeVitest } from './vitest.ts'
export { emitWarningOnce, logWarningOnce } from './warn-once.ts'
