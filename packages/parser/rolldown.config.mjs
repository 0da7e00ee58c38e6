const entries = ['index', 'node', 'compile', 'convert', 'host', 'bin', 'content-mapper']

export default [{ input: entries.map((name) => `src/${name}.ts`) }]
