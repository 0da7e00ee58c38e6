const entries = ['index', 'node', 'compile', 'convert', 'edit', 'host', 'model', 'bin', 'content-mapper']

export default [{ input: entries.map((name) => `src/${name}.ts`) }]
