export { type CompileFileOptions, type CompileFileResult, compileFile } from './node/compiler/compile-file.ts'
export { type LoadConfigOptions, loadConfig } from './node/compiler/load-config.ts'
