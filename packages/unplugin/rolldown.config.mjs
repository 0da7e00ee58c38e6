const hosts = ['vite', 'rollup', 'rolldown', 'esbuild', 'webpack', 'rspack', 'bun']

export default [{ input: [...hosts, 'bun-preload', 'loader', 'pitching-loader'].map((name) => `src/${name}.ts`) }]
