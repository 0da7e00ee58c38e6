import { buildRuntimeHelpers } from './runtime-helpers.build.mjs'

const entries = ['index', 'node', 'compile', 'convert', 'edit', 'runtime', 'host', 'model', 'bin', 'content-mapper']

await buildRuntimeHelpers()

export default [{ input: entries.map((name) => `src/${name}.ts`) }]
