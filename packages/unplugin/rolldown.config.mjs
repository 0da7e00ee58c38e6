const hosts = ['vite', 'rollup', 'rolldown', 'esbuild', 'webpack', 'rspack', 'bun', 'nuxt']

/** The dev server is asked about its own rules, so it must be the user's Vite and no bundled copy. */
const peer = { name: 'peer', resolveId: (id) => (id === 'vite' ? { id, external: true } : undefined) }

export default [
  { input: [...hosts, 'bun-preload', 'loader', 'pitching-loader'].map((name) => `src/${name}.ts`), plugins: [peer] },
]
