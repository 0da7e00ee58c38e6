import { existsSync } from 'node:fs'
import { displayPath } from '../files/paths.ts'
import type { Tsconfig } from '../project/tsconfig.ts'

const JAVASCRIPT = /\.([cm]?)js$/
/** What TypeScript looks for before a JavaScript file. */
const TYPED_EXTENSIONS = ['.$1ts', '.$1tsx', '.d.$1ts']

const CONSEQUENCES = {
  allowArbitraryExtensions: 'TypeScript will not find the types of a config',
  allowJs: 'a config whose schema is JavaScript has the type any',
}

const reported = new Set<string>()

/** Names a flag that a tsconfig lacks, once in a process. */
export function adviseFlag(flag: keyof typeof CONSEQUENCES, { path }: Tsconfig, warn: (message: string) => void): void {
  const advice = `Add "${flag}": true to the compilerOptions in ${displayPath(path)}, or ${CONSEQUENCES[flag]}.`
  if (!reported.has(advice)) warn(advice)
  reported.add(advice)
}

export function isUntypedJavaScript(path: string): boolean {
  return JAVASCRIPT.test(path) && !TYPED_EXTENSIONS.some((extension) => existsSync(path.replace(JAVASCRIPT, extension)))
}
