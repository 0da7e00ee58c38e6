import { readFileSync } from 'node:fs'

/** Diagnostics link to this copy, which always matches the server's version. */
const docs = {
  name: 'docs',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'diagnostics.md', source: readFileSync('../../docs/diagnostics.md') })
  },
}

export default [
  { input: ['src/service.ts'] },
  { input: ['src/schema-child.ts'] },
  { input: ['src/server.ts'], resolve: { conditionNames: ['node', 'import', 'default'] }, plugins: [docs] },
]
