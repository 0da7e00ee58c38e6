import { fileURLToPath } from 'node:url'
import { buildRuntimeHelpers } from './runtime-helpers.build.mjs'

const library = ['index', 'node', 'compile', 'convert', 'edit', 'runtime']
const internal = ['host', 'model', 'bin', 'content-mapper']
const sourceOf = (name) => `src/${name}.ts`
/** yaml's build for Node calls `require('process')`, which fails once esbuild has bundled it as an ES module. */
const yaml = fileURLToPath(new URL('browser/index.js', import.meta.resolve('yaml/package.json')))
const resolve = { alias: { yaml } }

await buildRuntimeHelpers()

export default [
  { input: [...library, ...internal].map(sourceOf), resolve },
  // This is for loaders that cannot require an ES module, such as Jest. Node and bundlers always take the build above,
  // by the conditions "module-sync" and "module", so that a program has only one `MdConfigError` class.
  {
    input: library.map(sourceOf),
    resolve,
    output: { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: 'shared-[name].cjs' },
  },
]
