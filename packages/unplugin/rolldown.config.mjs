const hosts = ['vite', 'rollup', 'rolldown', 'esbuild', 'webpack', 'rspack', 'bun', 'nuxt']

/** The dev server is asked about its own rules, so it must be the user's Vite and no bundled copy. */
const peer = { name: 'peer', resolveId: (id) => (id === 'vite' ? { id, external: true } : undefined) }

function commonJsDeclaration(host) {
  // An import statement would not do: under `nodenext`, it gives the export named "module.exports" instead of the module.
  const entry = `import("./${host}.js", { with: { "resolution-mode": "import" } })`
  return `declare const mdconfig: typeof ${entry}.default
declare namespace mdconfig {
  type Options = ${entry}.Options
}
export = mdconfig
`
}

/** Under `node16`, TypeScript lets a CommonJS file import only CommonJS. These entries pass on the ES module's plugin. */
const commonJsEntries = {
  name: 'commonjs-entries',
  generateBundle() {
    for (const host of hosts) {
      this.emitFile({ type: 'asset', fileName: `${host}.cjs`, source: `module.exports = require('./${host}.js')\n` })
      this.emitFile({ type: 'asset', fileName: `types/${host}.d.cts`, source: commonJsDeclaration(host) })
    }
  },
}

export default [
  {
    input: [...hosts, 'bun-preload', 'loader', 'pitching-loader'].map((name) => `src/${name}.ts`),
    plugins: [peer, commonJsEntries],
  },
]
