import { dirname, join } from 'node:path'
import { messageOf } from '../../base/diagnostics/printable.ts'
import { readText } from '../../node/files/config-text.ts'
import { displayPath, isFile, isInside } from '../../node/files/paths.ts'
import { type Tsconfig, Tsconfigs } from '../../node/project/tsconfig.ts'
import { UsageError } from '../command.ts'
import { parseJson } from './json-edit.ts'

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g

/** Returns the tsconfig that applies to a page. It throws a `UsageError` if that file is broken. */
export function readTsconfig(root: string, page: string): Tsconfig | undefined {
  let path = [join(root, 'tsconfig.json'), join(root, 'jsconfig.json')].find(isFile)
  try {
    if (path) checkSyntax(path)
    const tsconfig = new Tsconfigs().find(dirname(page))
    path = tsconfig?.path
    if (path) checkSyntax(path)
    return tsconfig
  } catch (thrown) {
    const name = path ? displayPath(path) : 'the tsconfig'
    const cause = messageOf(thrown).replace(/\.$/, '')
    throw new UsageError(`cannot read ${name}: ${cause}; fix it, then run "mdconfig init" again`)
  }
}

/** get-tsconfig skips syntax errors, and so would give wrong options. TypeScript accepts a file that is only comments. */
function checkSyntax(path: string): void {
  const text = readText(path)
  if (text.replace(COMMENT, '').trim() !== '') parseJson(text)
}

/** Whether `init` must add `allowArbitraryExtensions`. It leaves a tsconfig outside the project alone. */
export function needsFlag(tsconfig: Tsconfig, root: string, isModule: boolean): boolean {
  return isModule && tsconfig.resolvesAsNode && !tsconfig.allowsArbitraryExtensions && isInside(root, tsconfig.path)
}
