// Makes the root package out of the three built ones. An install from git gets no workspace packages, so each is
// copied into dist/, and its imports of the parser become relative.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'

rmSync('dist', { recursive: true, force: true })
for (const name of ['parser', 'unplugin', 'node-loader']) {
  cpSync(join('packages', name, 'dist'), join('dist', name), { recursive: true })
}
for (const name of readdirSync('dist', { recursive: true }).filter((file) => /\.(?:js|ts)$/.test(file))) {
  const file = join('dist', name)
  const target = file.endsWith('.d.ts') ? 'dist/parser/types/host.js' : 'dist/parser/host.js'
  const specifier = relative(dirname(file), target).replaceAll(sep, '/')
  writeFileSync(file, readFileSync(file, 'utf8').replace(/(["'])@mdconfig\/parser\/host\1/g, `"${specifier}"`))
}
