// tsc writes a declaration file for every source file, but a package needs only those that its entry points import.
import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'

/** Matches `from './a.ts'`, `import './a.ts'` and `import('./a.ts')`, and captures the path without its extension. */
const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?["'](\.\.?\/[^"']+)\.[jt]s["']/g

function importedDeclarations(file) {
  const matches = [...readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)]
  // An example in a doc comment can import a file that does not exist.
  return matches.map(([, path]) => resolve(dirname(file), `${path}.d.ts`)).filter((path) => existsSync(path))
}

function removeDeclarationsExcept(folder, reachable) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name)
    if (entry.isDirectory()) removeDeclarationsExcept(path, reachable)
    else if (path.endsWith('.d.ts') && !reachable.has(path)) rmSync(path)
  }
  if (readdirSync(folder).length === 0) rmdirSync(folder)
}

/** Removes each declaration file in `dist/` that the `exports` of the package in the working folder do not reach. */
export function pruneDeclarations() {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
  const entries = Object.values(exports).filter((entry) => entry.types)
  const reachable = new Set(entries.map((entry) => resolve(entry.types)))
  // The loop also visits the files that it adds to the set.
  for (const file of reachable) {
    for (const imported of importedDeclarations(file)) reachable.add(imported)
  }
  removeDeclarationsExcept(resolve('dist'), reachable)
}
