import { buildCarried } from './carried.build.mjs'

const entries = ['index', 'node', 'compile', 'convert', 'edit', 'host', 'model', 'bin', 'content-mapper']

await buildCarried()

export default [{ input: entries.map((name) => `src/${name}.ts`) }]
