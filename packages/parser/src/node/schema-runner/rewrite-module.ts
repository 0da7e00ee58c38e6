import { requireLazily } from '../files/on-demand.ts'

const TYPESCRIPT = /\.[cm]?tsx?$/
const MODULE_SYNTAX = /\b(?:import|export)\b/

/** A name that a module takes from another. */
export interface Binding {
  name: string
  line: number
  /** The names under which TypeScript only passes it on. It may then be a type, which no module exports as it runs. */
  passedOnAs: string[] | undefined
}

/** An `import` or `export … from` statement. */
export interface Import {
  specifier: string
  bindings: Binding[]
}

/** CommonJS, which calls `mdconfigMeta(line)` for `import.meta`, and requires each statement by its key in `imports`. */
export interface Rewritten {
  code: string
  imports: Map<string, Import>
}

// The parts of Babel's tree that are used here. jiti bundles Babel without its types.
interface Node {
  type: string
  name?: string
  value?: string
  loc?: { start: { line: number } }
  meta?: Node
  source?: Node | null
  specifiers?: Node[]
  imported?: Node
  local?: Node
  exported?: Node
  body?: Node[]
}
interface Path {
  node: Node
  parent: Node
  scope: { getBinding(name: string): { referencePaths: Path[] } | undefined }
  traverse(visitor: Record<string, (path: Path) => void>): void
  replaceWith(node: object): void
}

export function jitiAt(file: string) {
  return requireLazily('jiti').createJiti(file, { fsCache: false, moduleCache: false, interopDefault: true })
}

export function rewriteModule(source: string, file: string): Rewritten {
  const ts = TYPESCRIPT.test(file)
  const imports = new Map<string, Import>()
  if (!ts && !MODULE_SYNTAX.test(source)) return { code: source, imports }
  const plugin = {
    // This runs before jiti's own plugins, which would make `import.meta.env` the build's `process.env`.
    pre: ({ path }: { path: Path }) => path.traverse({ MetaProperty: replaceImportMeta }),
    visitor: {
      // This runs after TypeScript's plugin has dropped the imports of types.
      Program(program: Path) {
        for (const { source: from, specifiers = [] } of program.node.body ?? []) {
          if (from?.value === undefined) continue
          const key = `import ${imports.size}`
          imports.set(key, {
            specifier: from.value,
            bindings: specifiers.flatMap((one) => bindingOf(one, program, ts)),
          })
          from.value = key
        }
      },
    },
  }
  // Only real module syntax makes a file strict, and not the word in a comment.
  const goal = ts || file.endsWith('.mjs') ? 'module' : 'unambiguous'
  const babel = { plugins: [plugin], sourceType: goal, parserOpts: { allowReturnOutsideFunction: goal !== 'module' } }
  return { code: jitiAt(file).transform({ source, filename: file, ts, babel }), imports }
}

function replaceImportMeta(path: Path): void {
  if (path.node.meta?.name !== 'import') return
  path.replaceWith({
    type: 'CallExpression',
    callee: { type: 'Identifier', name: 'mdconfigMeta' },
    arguments: [{ type: 'NumericLiteral', value: lineOf(path.node) }],
  })
}

function bindingOf(specifier: Node, program: Path, ts: boolean): Binding[] {
  const { type, imported, local } = specifier
  if (type.includes('Namespace')) return []
  const isReexport = type === 'ExportSpecifier'
  const name = type === 'ImportDefaultSpecifier' ? 'default' : nameOf(imported ?? local)
  const uses = isReexport
    ? [specifier]
    : (program.scope.getBinding(nameOf(local))?.referencePaths ?? []).map(({ parent }) => parent)
  const values = uses.filter((use) => use.type !== 'TSTypeReference')
  const isPassedOn = ts && values.every((use) => /^Export(?:Specifier|DefaultDeclaration)$/.test(use.type))
  const passedOnAs = isPassedOn ? values.map(({ exported }) => nameOf(exported) || 'default') : undefined
  return [{ name, line: lineOf(specifier), passedOnAs }]
}

const nameOf = (node: Node | undefined): string => node?.name ?? node?.value ?? ''
const lineOf = (node: Node): number => node.loc?.start.line ?? 1
