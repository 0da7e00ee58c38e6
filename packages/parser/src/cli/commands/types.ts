import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Compiler } from '../../node/compiler/compiler.ts'
import { compileEveryEnvironment } from '../../node/compiler/every-environment.ts'
import { displayPath, isInside } from '../../node/files/paths.ts'
import { Declarations } from '../../node/generated/declarations.ts'
import { sourceOf } from '../../node/generated/generated-file.ts'
import { search } from '../../node/project/search.ts'
import { generatingCommand } from '../generate.ts'
import { complain } from '../terminal.ts'

const DECLARATION = /\.(?:md\.d|d\.md)\.ts$/

export const command = generatingCommand('types', (host) => {
  const declarations = new Declarations({ host })
  return {
    compile: (target) => compileEveryEnvironment(host, target),
    changes(path, target, compiled) {
      if (host.projects.optionsOf(path).dts === false)
        complain(`${displayPath(path)} gets no types, since its project sets dts: false`)
      return declarations.changes(path, compiled, complain, target)
    },
    leftovers: (configs) => [...findDeclarations(host, configs)].filter((path) => !existsSync(sourceOf(path) ?? path)),
  }
})

/** Those under the working folder. A `dts.dir` is searched even if git ignores it. */
function findDeclarations(host: Compiler, configs: string[]): Set<string> {
  const folders = [resolve('-'), ...configs].flatMap((path) => {
    const { dts } = host.projects.optionsOf(path)
    return typeof dts === 'object' && dts.dir ? resolve(host.projects.rootOf(path), dts.dir) : []
  })
  const inside = new Set([process.cwd(), ...folders.filter((folder) => isInside(process.cwd(), folder))])
  return new Set([...inside].flatMap((folder) => search(folder, DECLARATION)))
}
