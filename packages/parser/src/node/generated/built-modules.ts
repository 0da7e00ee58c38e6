import { basename, dirname, relative } from 'node:path'
import type { Compiled } from '../../codegen/compile.ts'
import { requireExpression } from '../../codegen/names.ts'
import { BUILT_HEADER, LINTERS_OFF } from '../../codegen/output.ts'
import type { Compiler, FileResult } from '../compiler/compiler.ts'
import { toSlashes } from '../files/paths.ts'
import { readIfPresent } from '../files/read-file.ts'
import { Tsconfigs } from '../project/tsconfig.ts'
import { type Change, Declarations } from './declarations.ts'
import { isBuiltModule, isGeneratedDeclaration } from './generated-file.ts'

const JSCONFIG = /^jsconfig/

/** Writes configs as ordinary modules beside them, for tools that take no plugin. */
export class BuiltModules {
  readonly #compiler: Compiler
  readonly #declarations: Declarations
  readonly #tsconfigs = new Tsconfigs()

  constructor(compiler: Compiler) {
    this.#compiler = compiler
    this.#declarations = new Declarations({ host: compiler })
  }

  /** Returns the files to write for a config. If `path` is a link, `target` is the file that was compiled. */
  filesOf(path: string, target: string, compiled: Compiled, { schemaFile }: FileResult): Required<Change>[] {
    const { dts } = this.#compiler.projects.optionsOf(path)
    const literal = typeof dts === 'object' && dts.literal
    const tsconfig = this.#tsconfigs.find(dirname(path))
    const head = BUILT_HEADER + LINTERS_OFF
    if (tsconfig && !JSCONFIG.test(basename(tsconfig.path))) {
      return [{ path: `${path}.ts`, text: head + compiled.module({ target: 'typescript', literal }).code }]
    }

    const code = this.#generateJavaScript(path, compiled, schemaFile)
    const module = { path: `${path}.js`, text: `${head}// @ts-nocheck\n${code}` }
    if (dts === false) return [module]
    const declarationPath = `${path}.d.ts`
    return [module, { path: declarationPath, text: this.#declarations.textOf(path, compiled, declarationPath, target) }]
  }

  #generateJavaScript(path: string, compiled: Compiled, schemaFile: string | undefined): string {
    if (this.#compiler.projects.projectOf(path).isModule) return compiled.module().code
    let schemaExpression: string | undefined
    if (schemaFile) {
      const specifier = `./${toSlashes(relative(dirname(path), schemaFile))}`
      schemaExpression = requireExpression(JSON.stringify(specifier))
    }
    return compiled.module({ target: 'commonjs', schemaExpression }).code
  }
}

/** Whether a file is missing or is one that we wrote, so that nothing is lost if it is replaced. */
export function mayReplace(path: string): boolean {
  const text = readIfPresent(path)
  return text === undefined || isGeneratedDeclaration(text) || isBuiltModule(text)
}
