// Makes the root package out of the four built ones. An install from git gets no workspace packages, so each is
// copied into dist/, and its imports of the parser become relative.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { copy } from './copy.mjs'
import { pruneDeclarations } from './prune-declarations.mjs'

rmSync('dist', { recursive: true, force: true })
for (const name of ['parser', 'unplugin', 'node-loader']) {
  copy(join('packages', name, 'dist'), join('dist', name))
}
// The server is a command here, so its types and the service's own entry stay behind.
copy('packages/language-server/dist', 'dist/language-server', {
  filter: (path) => !['types', 'service.js'].includes(basename(path)),
})
for (const name of readdirSync('dist', { recursive: true }).filter((file) => /\.(?:js|ts)$/.test(file))) {
  const file = join('dist', name)
  const folder = file.endsWith('.d.ts') ? 'dist/parser/types' : 'dist/parser'
  const specifier = (_, _quote, entry) => `"${relative(dirname(file), `${folder}/${entry}.js`).replaceAll(sep, '/')}"`
  writeFileSync(file, readFileSync(file, 'utf8').replace(/(["'])@mdconfig\/parser\/(host|model)\1/g, specifier))
}
// The root package has fewer entry points than the packages in it.
pruneDeclarations()
