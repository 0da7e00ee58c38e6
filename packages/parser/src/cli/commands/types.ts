import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Compiler } from '../../node/compiler/compiler.ts'
import { compileEveryEnvironment } from '../../node/compiler/every-environment.ts'
import { displayPath, isInside } from '../../node/files/paths.ts'
import { Declarations } from '../../node/generated/declarations.ts'
import { readSourcePath } from '../../node/generated/generated-file.ts'
import { search } from '../../node/project/search.ts'
import { generatingCommand } from '../generate.ts'
import { printNotice } from '../terminal.ts'

/** A declaration file, such as `app.config.md.d.ts` or `app.config.d.md.ts`. */
const DECLARATION = /\.(?:md\.d|d\.md)\.ts$/

export const command = generatingCommand('types', (compiler) => {
  const declarations = new Declarations({ host: compiler })
  return {
    compile: (target) => compileEveryEnvironment(compiler, target),
    changes(path, target, compiled) {
      if (compiler.projects.optionsOf(path).dts === false) {
        printNotice(`${displayPath(path)} gets no types, since its project sets dts: false`)
      }
      return declarations.changes(path, compiled, printNotice, target)
    },
    leftovers: (configs) =>
      [...findDeclarations(compiler, configs)].filter((path) => !existsSync(readSourcePath(path) ?? path)),
  }
})

/** Finds the declarations under the working folder. A `dts.dir` is searched even if git ignores it. */
function findDeclarations(compiler: Compiler, configs: string[]): Set<string> {
  const folders = new Set([process.cwd()])
  for (const path of [resolve('-'), ...configs]) {
    const { dts } = compiler.projects.optionsOf(path)
    if (typeof dts !== 'object' || !dts.dir) continue
    const folder = resolve(compiler.projects.rootOf(path), dts.dir)
    if (isInside(process.cwd(), folder)) folders.add(folder)
  }
  return new Set([...folders].flatMap((folder) => search(folder, DECLARATION)))
}
