import { createHash } from 'node:crypto'
import { fileURLToPath } from 'node:url'

const parser = (path) => fileURLToPath(new URL(`../parser/src/${path}`, import.meta.url))
const alias = { '@mdconfig/parser/host': parser('host.ts'), '#micromark': parser('markdown/events/lazy.ts') }
/** For a bundle that takes a few functions from the parser, and must not take their files' imports along. */
const small = { resolve: { alias }, treeshake: { moduleSideEffects: false } }

/** Ends the parser with a hash of its code, by which the cache tells one build from another. */
const buildStamp = {
  name: 'build-stamp',
  generateBundle(_, bundle) {
    const chunk = bundle['load.cjs']
    chunk.code += `// Build ${createHash('sha256').update(chunk.code).digest('hex').slice(0, 32)}\n`
  },
}

// Each file is a bundle of its own, since every further file that Node loads costs start-up time.
export default [
  { input: 'src/register.ts', ...small },
  { input: 'src/async-hook.ts', ...small },
  { input: 'src/jest.ts', ...small },
  { input: 'src/check.ts', ...small, output: { format: 'cjs', entryFileNames: 'check.cjs' } },
  {
    input: 'src/load.ts',
    // "./micromark.cjs" lies beside the bundle, and not beside the source that names it.
    makeAbsoluteExternalsRelative: false,
    plugins: [buildStamp],
    resolve: { alias },
    // Node quotes the whole line that threw an uncaught error, so the lines stay short.
    output: {
      format: 'cjs',
      entryFileNames: 'load.cjs',
      minify: { compress: true, mangle: true, codegen: { removeWhitespace: false } },
    },
  },
  { input: parser('markdown/events/full-parser.ts'), output: { format: 'cjs', entryFileNames: 'micromark.cjs' } },
]
