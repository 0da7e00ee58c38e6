import { fileURLToPath } from 'node:url'

const parser = (path) => fileURLToPath(new URL(`../parser/src/${path}`, import.meta.url))

/**
 * The functions that an ordinary config never calls, by module. They are most of the parser's bytes, and Node would
 * spend longer compiling them than the config takes to read. So they go to `rare.cjs`, which loads on first use.
 * These modules must hold no state, since what they import is copied.
 */
const RARE = {
  [parser('diagnostics/format.ts')]: [
    'formatDiagnostic',
    'formatDiagnostics',
    'formatFrame',
    'formatHeadline',
    'sumUpRepeats',
  ],
  [parser('diagnostics/printable.ts')]: ['printable', 'quote', 'shorten'],
  [parser('emit/declaration.ts')]: ['emitDeclaration'],
  [parser('emit/rich-value.ts')]: ['canInline', 'richLiteral'],
  [parser('emit/source-map.ts')]: ['mapComment', 'sourceMap'],
  [parser('events/character-reference.ts')]: ['decodeReference'],
  [parser('events/micromark.ts')]: ['micromarkBlocks', 'micromarkInline'],
}

const stubs = {
  name: 'stubs',
  resolveId: (id) => (id === './rare.cjs' ? { id, external: true } : undefined),
  load: (id) =>
    RARE[id]?.map((name) => `export const ${name} = (...args) => require('./rare.cjs').${name}(...args)`).join('\n'),
}

const rare = {
  name: 'rare',
  resolveId: (id) => (id === 'rare' ? id : undefined),
  load: (id) =>
    id === 'rare'
      ? Object.entries(RARE)
          .map(([path, names]) => `export { ${names} } from ${JSON.stringify(path)}`)
          .join('\n')
      : undefined,
}

// Each file is a bundle of its own, since every further file that Node loads costs start-up time.
export default [
  { input: 'src/register.ts' },
  { input: 'src/async-hook.ts' },
  {
    input: 'src/load.ts',
    plugins: [stubs],
    resolve: { alias: { '@mdconfig/parser/host': parser('host.ts') } },
    output: { format: 'cjs', entryFileNames: 'load.cjs', minify: { mangle: false } },
  },
  { input: 'rare', plugins: [rare], output: { format: 'cjs', entryFileNames: 'rare.cjs' } },
]
