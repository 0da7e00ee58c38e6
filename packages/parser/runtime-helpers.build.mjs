// Writes dist/runtime-helpers.js, the module `#runtime-helpers`. It has the minified text of each declaration that
// src/runtime/index.ts leads to, and the names of the other declarations that each one uses.
import { mkdirSync, writeFileSync } from 'node:fs'
import { transformSync } from 'esbuild'
import { build } from 'rolldown'
import { parseAst } from 'rolldown/parseAst'

/** Lines are short, because Node prints the line that an uncaught error came from. */
const MINIFY = { minify: true, target: 'es2021', lineLimit: 200 }

export async function buildRuntimeHelpers() {
  const { output } = await build({ input: 'src/runtime/index.ts', write: false, optimization: { inlineConst: false } })
  const [{ code }] = output
  const declarations = parseAst(code).body.filter((node) => node.type !== 'ExportNamedDeclaration')
  // The functions come first, because as arrow functions they are not hoisted.
  declarations.sort((a, b) => Number(isFunction(b)) - Number(isFunction(a)))
  const names = declarations.map((node) => identifierOf(node).name)
  // Each declaration is minified alone, so the top-level names are shortened here.
  const shortNames = Object.fromEntries(names.map((name, index) => [name, shortNameAt(index)]))

  const helpers = {}
  for (const node of declarations) {
    const { name, start, end } = identifierOf(node)
    const shortName = shortNames[name]
    const source = canBeArrow(node, code)
      ? `var ${shortName} = ${code.slice(end, node.body.start)} => ${code.slice(node.body.start, node.end)}`
      : code.slice(node.start, start).replace(/^const /, 'var ') + shortName + code.slice(end, node.end)
    const text = transformSync(source, { ...MINIFY, define: shortNames }).code
    const used = findVariables(parseAst(text))
    helpers[name] = { shortName, text, needs: names.filter((other) => used.has(shortNames[other])) }
  }
  mkdirSync('dist', { recursive: true })
  writeFileSync('dist/runtime-helpers.js', `export const RUNTIME_HELPERS = ${JSON.stringify(helpers)}\n`)
}

/** Returns `A0` to `Z9`, and then `A10` and so on. The code around the helpers has no such names. */
function shortNameAt(index) {
  return String.fromCharCode(65 + (index % 26)) + Math.floor(index / 26)
}

function isFunction(declaration) {
  return declaration.type === 'FunctionDeclaration'
}

/** An arrow function is shorter, above all if it only returns a value. */
function canBeArrow(declaration, code) {
  if (!isFunction(declaration) || declaration.async || declaration.generator) return false
  return !/\b(?:this|arguments)\b/.test(code.slice(declaration.start, declaration.end))
}

function identifierOf(declaration) {
  return declaration.id ?? declaration.declarations[0].id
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
