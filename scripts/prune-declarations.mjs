// tsc writes a declaration file for every source file, but a package needs only those that its entry points import.
import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from 'node:fs'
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

function reachableFrom(entries) {
  const reachable = new Set(entries.map((entry) => resolve(entry)))
  // The loop also visits the files that it adds to the set.
  for (const file of reachable) {
    for (const imported of importedDeclarations(file)) reachable.add(imported)
  }
  return reachable
}

/** Returns the `types` of each entry point: a path, or an object with the paths for `require` and `default`. */
function readEntryTypes() {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
  return Object.values(exports).flatMap((entry) => entry.types ?? [])
}

/** Removes each declaration file in `dist/` that the `exports` of the package in the working folder do not reach. */
export function pruneDeclarations() {
  const entries = readEntryTypes().map((types) => types.default ?? types)
  removeDeclarationsExcept(resolve('dist'), reachableFrom(entries))
}

/** Writes a `.d.cts` copy of each declaration file that an entry point with a CommonJS build reaches. */
export function writeCommonJsDeclarations() {
  // The plugins' build writes its own.
  const missing = readEntryTypes().filter((types) => types.require && !existsSync(types.require))
  const entries = missing.map((types) => types.default)
  for (const file of reachableFrom(entries)) {
    const text = readFileSync(file, 'utf8').replace(RELATIVE_IMPORT, (found) => found.replace(/[jt]s(?=["']$)/, 'cjs'))
    writeFileSync(file.replace(/ts$/, 'cts'), text)
  }
}
