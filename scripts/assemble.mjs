// Makes the root package out of the four built ones. An install from git gets no workspace packages, so each is
// copied into dist/, and its imports of the parser become relative.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'

rmSync('dist', { recursive: true, force: true })
for (const name of ['parser', 'unplugin', 'node-loader']) {
  cpSync(join('packages', name, 'dist'), join('dist', name), { recursive: true })
}
// The server is a command here, so its types and the service's own entry stay behind.
cpSync('packages/language-server/dist', 'dist/language-server', {
  recursive: true,
  filter: (path) => !['types', 'service.js'].includes(basename(path)),
})
for (const name of readdirSync('dist', { recursive: true }).filter((file) => /\.(?:js|ts)$/.test(file))) {
  const file = join('dist', name)
  const folder = file.endsWith('.d.ts') ? 'dist/parser/types' : 'dist/parser'
  const specifier = (_, _quote, entry) => `"${relative(dirname(file), `${folder}/${entry}.js`).replaceAll(sep, '/')}"`
  writeFileSync(file, readFileSync(file, 'utf8').replace(/(["'])@mdconfig\/parser\/(host|model)\1/g, specifier))
}
