import { requireLazily } from '../files/require-lazily.ts'

const TYPESCRIPT = /\.[cm]?tsx?$/
const MODULE_SYNTAX = /\b(?:import|export)\b/

/** A name that a module takes from another. */
export interface Binding {
  name: string
  line: number
  /** Set if a TypeScript module only re-exports the name, under these names. It may then be a type, with no value. */
  reexportedAs: string[] | undefined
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
            bindings: specifiers.filter(isNamed).map((specifier) => bindingOf(specifier, program, ts)),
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

/** Whether a specifier names one export, unlike `* as all`. */
function isNamed(specifier: Node): boolean {
  return !specifier.type.includes('Namespace')
}

function bindingOf(specifier: Node, program: Path, isTypeScript: boolean): Binding {
  let name = 'default'
  if (specifier.type !== 'ImportDefaultSpecifier') name = nameOf(specifier.imported ?? specifier.local)
  const binding: Binding = { name, line: lineOf(specifier), reexportedAs: undefined }
  const valueUses = findUses(specifier, program).filter((use) => use.type !== 'TSTypeReference')
  if (isTypeScript && valueUses.every(isExport)) {
    binding.reexportedAs = valueUses.map((use) => nameOf(use.exported) || 'default')
  }
  return binding
}

function findUses(specifier: Node, program: Path): Node[] {
  if (specifier.type === 'ExportSpecifier') return [specifier]
  const binding = program.scope.getBinding(nameOf(specifier.local))
  if (!binding) return []
  return binding.referencePaths.map((reference) => reference.parent)
}

function isExport(node: Node): boolean {
  return node.type === 'ExportSpecifier' || node.type === 'ExportDefaultDeclaration'
}

function nameOf(node: Node | undefined): string {
  return node?.name ?? node?.value ?? ''
}

function lineOf(node: Node): number {
  return node.loc?.start.line ?? 1
}
