import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const parser = (path) => fileURLToPath(new URL(`../parser/src/${path}`, import.meta.url))

/**
 * The functions that an ordinary config never calls, by module. They are most of the parser's bytes, and Node would
 * spend longer compiling them than the config takes to read. So they go to `rare.cjs`, which loads on first use.
 * These modules must export only functions, and hold no state, since what they import is copied.
 */
const RARE = Object.fromEntries(
  [
    'diagnostics/format.ts',
    'diagnostics/printable.ts',
    'emit/declaration.ts',
    'emit/rich-value.ts',
    'emit/source-map.ts',
    'events/character-reference.ts',
    'events/micromark.ts',
  ]
    .map(parser)
    .map((path) => [
      path,
      Array.from(readFileSync(path, 'utf8').matchAll(/^export function (\w+)/gm), ([, name]) => name),
    ]),
)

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
  { input: 'src/jest.ts' },
  {
    input: 'src/load.ts',
    plugins: [stubs],
    resolve: { alias: { '@mdconfig/parser/host': parser('host.ts') } },
    output: { format: 'cjs', entryFileNames: 'load.cjs', minify: { mangle: false } },
  },
  { input: 'rare', plugins: [rare], output: { format: 'cjs', entryFileNames: 'rare.cjs' } },
]
