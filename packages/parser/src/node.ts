export { type CompileFileOptions, type CompileFileResult, compileFile } from './node/compile-file.ts'
export { type LoadConfigOptions, loadConfig } from './node/load-config.ts'
