// What the plugins, the Node hook and the language server share. It is no public interface: each pins this version.
export { type Diagnostic, isError } from './diagnostics/diagnostic.ts'
export { formatErrors, MdConfigError } from './diagnostics/error.ts'
export { formatDiagnostic, formatDiagnostics, formatFrame, formatHeadline, sumUpRepeats } from './diagnostics/format.ts'

export { messageOf } from './diagnostics/printable.ts'

export { requireExpression } from './emit/names.ts'

export { mapComment, type SourceMap } from './emit/source-map.ts'
export { warningStatement } from './emit/variables.ts'
export { isInside } from './files/paths.ts'
export { Declarations } from './generated/declarations.ts'
export { compileEveryEnvironment } from './host/every-environment.ts'
export { createHost, type FileResult, Host } from './host/host.ts'
export { namingRule } from './host/naming-rule.ts'
export { Reader } from './host/reader.ts'
export { DEFAULT_ENVIRONMENT } from './model/directives.ts'
export type { Env } from './model/template.ts'
export { checkHostOptions, type HostOptions } from './project/host-options.ts'
export { loadSchema, requireSchema, schemaFileOf } from './runner/load-schema.ts'
