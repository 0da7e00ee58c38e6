// Writes dist/runtime-helpers.js, the module `#runtime-helpers`. It has the minified text of each declaration that
// src/runtime/index.ts leads to, and the names of the other declarations that each one uses.
import { mkdirSync, writeFileSync } from 'node:fs'
import { transformSync } from 'esbuild'
import { build } from 'rolldown'
import { parseAst } from 'rolldown/parseAst'

/** Top-level names are kept. Lines are short, because Node prints the line that an uncaught error came from. */
const MINIFY = { minify: true, target: 'es2021', lineLimit: 100 }

export async function buildRuntimeHelpers() {
  const { output } = await build({ input: 'src/runtime/index.ts', write: false, optimization: { inlineConst: false } })
  const [{ code }] = output
  const declarations = parseAst(code).body.filter((node) => node.type !== 'ExportNamedDeclaration')
  const names = declarations.map(nameOf)

  const helpers = {}
  for (const node of declarations) {
    const text = transformSync(code.slice(node.start, node.end).replace(/^const /, 'var '), MINIFY).code
    const used = findVariables(parseAst(text))
    helpers[nameOf(node)] = { text, needs: names.filter((name) => used.has(name)) }
  }
  mkdirSync('dist', { recursive: true })
  writeFileSync('dist/runtime-helpers.js', `export const RUNTIME_HELPERS = ${JSON.stringify(helpers)}\n`)
}

function nameOf(declaration) {
  return (declaration.id ?? declaration.declarations[0].id).name
}

/** Collects the names of the variables in a syntax tree. A property with the name of a helper does not count. */
function findVariables(node, names = new Set()) {
  if (node.type === 'Identifier') names.add(node.name)
  for (const [field, child] of Object.entries(node)) {
    const isPropertyName = (field === 'property' || field === 'key') && !node.computed
    if (typeof child === 'object' && child !== null && !isPropertyName) findVariables(child, names)
  }
  return names
}
