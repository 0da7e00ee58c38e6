export { type Compiled, type CompileResult, compile, type DeclarationOptions } from './codegen/compile.ts'
