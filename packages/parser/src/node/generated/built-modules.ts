import { existsSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import type { Compiled } from '../../codegen/compile.ts'
import { requireExpression } from '../../codegen/names.ts'
import { LINTERS_OFF } from '../../codegen/output.ts'
import type { Compiler, FileResult } from '../compiler/compiler.ts'
import { displayPath, toSlashes } from '../files/paths.ts'
import { readIfPresent } from '../files/read-file.ts'
import { Tsconfigs } from '../project/tsconfig.ts'
import { type Change, Declarations } from './declarations.ts'
import { builtHeader, isBuiltModule, isGeneratedDeclaration, readBuiltSource } from './generated-file.ts'

const JSCONFIG = /^jsconfig/

/** Writes configs as ordinary modules, for tools that take no plugin. */
export class BuiltModules {
  readonly #compiler: Compiler
  readonly #outDir: string | undefined
  readonly #declarations: Declarations
  readonly #tsconfigs = new Tsconfigs()
  /** Maps the path of each module, without its extension, to its config. */
  readonly #sources = new Map<string, string>()

  /** The modules go directly into `outDir`, which is an absolute path. Without it, each goes beside its config. */
  constructor(compiler: Compiler, outDir?: string) {
    this.#compiler = compiler
    this.#outDir = outDir
    this.#declarations = new Declarations({ host: compiler })
  }

  /** Returns the files to write for a config. If `path` is a link, `target` is the file that was compiled. */
  filesOf(path: string, target: string, compiled: Compiled, { schemaFile }: FileResult): Required<Change>[] {
    const folder = this.#outDir ?? dirname(path)
    const stem = join(folder, basename(path))
    this.#reserve(stem, path)

    const { dts } = this.#compiler.projects.optionsOf(path)
    const literal = typeof dts === 'object' && dts.literal
    const head = builtHeader(stem, path) + LINTERS_OFF
    const schemaPath = schemaFile && importPath(folder, schemaFile)
    // The language and the module format are those of the folder that the module is in.
    const tsconfig = this.#tsconfigs.find(folder)
    if (tsconfig && !JSCONFIG.test(basename(tsconfig.path))) {
      return [{ path: `${stem}.ts`, text: head + compiled.module({ target: 'typescript', literal, schemaPath }).code }]
    }

    const code = this.#generateJavaScript(stem, compiled, schemaPath)
    const module = { path: `${stem}.js`, text: `${head}// @ts-nocheck\n${code}` }
    if (dts === false) return [module]
    const declarationPath = `${stem}.d.ts`
    return [module, { path: declarationPath, text: this.#declarations.textOf(path, compiled, declarationPath, target) }]
  }

  /** Throws if the module's name belongs to another config, from this run or from an earlier one. */
  #reserve(stem: string, path: string): void {
    const sources = [this.#sources.get(stem), readBuiltSource(`${stem}.js`), readBuiltSource(`${stem}.ts`)]
    const other = sources.find((source) => source !== undefined && source !== path && existsSync(source))
    if (other) {
      throw new Error(
        `${displayPath(other)} has the same name, and its module is in the same folder; rename one of them, or build them with different values of --out-dir`,
      )
    }
    this.#sources.set(stem, path)
  }

  #generateJavaScript(stem: string, compiled: Compiled, schemaPath: string | undefined): string {
    if (this.#compiler.projects.projectOf(stem).isModule) return compiled.module({ schemaPath }).code
    const schemaExpression = schemaPath && requireExpression(JSON.stringify(schemaPath))
    return compiled.module({ target: 'commonjs', schemaExpression }).code
  }
}

function importPath(folder: string, file: string): string {
  const path = toSlashes(relative(folder, file))
  return path.startsWith('../') ? path : `./${path}`
}

/** Whether a file is missing or is one that we wrote, so that nothing is lost if it is replaced. */
export function mayReplace(path: string): boolean {
  const text = readIfPresent(path)
  return text === undefined || isGeneratedDeclaration(text) || isBuiltModule(text)
}
