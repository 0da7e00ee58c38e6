// The code that the plugins, the Node hook and the language server share. It is not a public interface, and each of them
// depends on this exact version.
export { type Diagnostic, distinct, isError } from './base/diagnostics/diagnostic.ts'
export { formatErrors, MdConfigError } from './base/diagnostics/error.ts'
export {
  formatDiagnostic,
  formatDiagnostics,
  formatFrame,
  formatHeadline,
  summarizeRepeats,
} from './base/diagnostics/format.ts'
export { messageOf } from './base/diagnostics/printable.ts'
export { requireExpression } from './codegen/names.ts'
export { canInline, richLiteral } from './codegen/rich-value.ts'
export { mapComment, type SourceMap } from './codegen/source-map.ts'
export { Compiler, createCompiler, type FileResult } from './node/compiler/compiler.ts'
export { ConfigLoader } from './node/compiler/config-loader.ts'
export { compileEveryEnvironment } from './node/compiler/every-environment.ts'
export { installedRuntimeExpression } from './node/compiler/installed-runtime.ts'
export { namingRule } from './node/compiler/not-a-config.ts'
export { listOverrides } from './node/compiler/override-files.ts'
export { fillWithOverrides } from './node/compiler/runtime-overrides.ts'
export type { FileListener } from './node/files/file-listener.ts'
export { finalTarget, linkTargets } from './node/files/links.ts'
export { isInside, isInstalled, readFileStamp, toPath } from './node/files/paths.ts'
export { ignoreErrors } from './node/files/scratch-files.ts'
export { Declarations } from './node/generated/declarations.ts'
export { checkHostOptions, type HostOptions } from './node/project/host-options.ts'
export { searchProjects } from './node/project/search.ts'
export { loadSchema, requireSchema, schemaFileOf } from './node/schema-runner/load-schema.ts'
export { isUnsupportedByNode } from './node/schema-runner/module-runner.ts'
export { DEFAULT_ENVIRONMENT } from './read/model/directives.ts'
export type { FormatOptions } from './read/model/options.ts'
export { isSchema, type Schema } from './resolve/schema/validate.ts'
export type { Env } from './runtime/bindings.ts'
export { withPlatformCasing } from './runtime/platform-casing.ts'
