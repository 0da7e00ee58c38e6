import { fileURLToPath } from 'node:url'

const parser = (path) => fileURLToPath(new URL(`../parser/src/${path}`, import.meta.url))

// Each file is a bundle of its own, since every further file that Node loads costs start-up time.
export default [
  { input: 'src/register.ts' },
  { input: 'src/async-hook.ts' },
  { input: 'src/jest.ts' },
  {
    input: 'src/load.ts',
    // "./rare.cjs" lies beside the bundle, and not beside the source that names it.
    makeAbsoluteExternalsRelative: false,
    resolve: { alias: { '@mdconfig/parser/host': parser('host.ts'), '#rare': parser('events/rare-late.ts') } },
    // Node quotes the whole line that threw an uncaught error, so the lines stay short.
    output: {
      format: 'cjs',
      entryFileNames: 'load.cjs',
      minify: { compress: true, mangle: true, codegen: { removeWhitespace: false } },
    },
  },
  { input: parser('events/rare.ts'), output: { format: 'cjs', entryFileNames: 'rare.cjs' } },
]
