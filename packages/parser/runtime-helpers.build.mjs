// Writes dist/runtime-helpers.js, the module `#runtime-helpers`: the text of each declaration that src/runtime/index.ts leads to.
import { mkdirSync, writeFileSync } from 'node:fs'
import { transformSync } from 'esbuild'
import { build } from 'rolldown'
import { parseAst } from 'rolldown/parseAst'

/** Top-level names stay. Lines are short, since Node prints the one that an uncaught error came from. */
const MINIFIED = { minify: true, target: 'es2021', lineLimit: 100 }

export async function buildRuntimeHelpers() {
  const { output } = await build({
    input: 'src/runtime/index.ts',
    write: false,
    optimization: { inlineConst: false },
  })
  const [{ code }] = output
  const declarations = parseAst(code)
    .body.filter(({ type }) => type !== 'ExportNamedDeclaration')
    .map((node) => ({ name: (node.id ?? node.declarations[0].id).name, source: code.slice(node.start, node.end) }))
  const entries = declarations.map(({ name, source }) => {
    const text = transformSync(source.replace(/^const /, 'var '), MINIFIED).code
    const words = new Set(JSON.stringify(parseAst(text)).match(/(?<="name":")[\w$]+/g))
    return [name, { text, needs: declarations.map((other) => other.name).filter((other) => words.has(other)) }]
  })
  mkdirSync('dist', { recursive: true })
  writeFileSync(
    'dist/runtime-helpers.js',
    `export const RUNTIME_HELPERS = ${JSON.stringify(Object.fromEntries(entries))}\n`,
  )
}
