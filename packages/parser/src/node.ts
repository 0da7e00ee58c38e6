export { type CompileFileOptions, type CompileFileResult, compileFile } from './host/compile-file.ts'
export { type LoadConfigOptions, loadConfig } from './host/load-config.ts'
