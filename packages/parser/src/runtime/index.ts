// The functions that a generated module can contain. `runtime-helpers.build.mjs` turns these, and whatever they use,
// into the text that `#runtime-helpers` exports. Calling `toString()` on them would not do, because a later compiler
// such as tsx adds its own code to a function's text.

export { warnIfOtherEnvironment } from './environment.ts'
export { load, readExport } from './load.ts'
export { loadWithSchema } from './load-with-schema.ts'
export { applyNestedRows } from './nested-rows.ts'
export * from './parsers.ts'
export { withPlatformCasing } from './platform-casing.ts'
export { readSecret } from './secret-files.ts'
export { hideInOutput, hideSecrets } from './secrets.ts'
export { describeTypo, fillSettings } from './settings.ts'
export { fillTemplates } from './templates.ts'
export { warnOnce } from './warn-once.ts'
