// What the plugins, the Node hook and the language server share. It is no public interface: each pins this version.
export { type Diagnostic, isError } from './diagnostics/diagnostic.ts'
export { formatErrors, MdConfigError } from './diagnostics/error.ts'
export { formatDiagnostic, formatDiagnostics, formatFrame, formatHeadline, sumUpRepeats } from './diagnostics/format.ts'

export { messageOf } from './diagnostics/printable.ts'

export { requireExpression } from './emit/names.ts'

export { mapComment, type SourceMap } from './emit/source-map.ts'
export { warningStatement } from './emit/variables.ts'
export { DEFAULT_ENVIRONMENT } from './model/settings.ts'
export type { Env } from './model/template.ts'
export { Declarations } from './node/declarations.ts'
export { compileEveryEnvironment } from './node/every-environment.ts'
export { type FileResult, Host } from './node/host.ts'
export { checkHostOptions, type HostOptions } from './node/host-options.ts'
export { loadSchema, requireSchema, schemaFileOf } from './node/load-schema.ts'
export { namingRule } from './node/naming-rule.ts'
export { isInside } from './node/paths.ts'
export { Reader } from './node/reader.ts'
