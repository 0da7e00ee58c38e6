// Packs mdconfig.vsix out of the extension and the root package's built server.
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createVSIX } from '@vscode/vsce'
import { build } from 'rolldown'
import { copy } from '../../scripts/copy.mjs'
import { licenceNotices } from '../../scripts/licence-notices.mjs'

const root = fileURLToPath(new URL('../..', import.meta.url))

/** Copies what the package in `from` depends on, licences and all, to where the package in `to` finds it. */
function copyDependencies(from, to) {
  const manifest = join(from, 'package.json')
  for (const name of Object.keys(JSON.parse(readFileSync(manifest, 'utf8')).dependencies ?? {})) {
    const places = createRequire(manifest).resolve.paths(name)
    const source = places.map((place) => join(place, name)).find((folder) => existsSync(folder))
    if (!source) throw new Error(`${name} is not installed. Run "npm ci" in the repository's root.`)
    const target = join(to, 'node_modules', name)
    copy(source, target, { dereference: true })
    copyDependencies(source, target)
  }
}

rmSync('dist', { recursive: true, force: true })
await build({
  input: 'src/extension.ts',
  platform: 'node',
  external: ['vscode'],
  plugins: [licenceNotices()],
  output: { dir: 'dist', entryFileNames: 'extension.cjs', format: 'cjs', minify: true },
})
// Copied, not bundled again: the server finds its child process and some packages by path, at run time.
for (const name of ['language-server', 'parser']) {
  copy(join(root, 'dist', name), join('dist', name), {
    filter: (path) => basename(path) !== 'types' && !path.endsWith('.cjs'),
  })
}
copyDependencies(join(root, 'packages/parser'), 'dist')
copy(join(root, 'LICENSE'), 'LICENSE')
await createVSIX({ packagePath: 'mdconfig.vsix', dependencies: false, allowMissingRepository: true })
