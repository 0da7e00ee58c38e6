export { type Compiled, type CompileResult, compile, type DeclarationOptions } from './emit/compile.ts'
