// What @mdconfig/unplugin and @mdconfig/node-loader share. It is no public interface: both pin this package's version.
export { type Diagnostic, isError } from './diagnostics/diagnostic.ts'
export { formatErrors, MdConfigError } from './diagnostics/error.ts'
export { formatDiagnostic, formatDiagnostics, formatFrame, formatHeadline, sumUpRepeats } from './diagnostics/format.ts'
export { mapComment, type SourceMap } from './emit/source-map.ts'
export { Declarations } from './node/declarations.ts'
export { Host } from './node/host.ts'
export { checkHostOptions, type HostOptions } from './node/host-options.ts'
export { requireSchema } from './node/load-schema.ts'
