// Builds the package in the working folder: JavaScript from its rolldown.config.mjs, and declarations from tsc.
import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'rolldown'
import { licenceNotices } from './licence-notices.mjs'
import { pruneDeclarations, writeCommonJsDeclarations } from './prune-declarations.mjs'

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
rmSync('dist', { recursive: true, force: true })
const { default: configs } = await import(pathToFileURL('rolldown.config.mjs'))

const notices = licenceNotices()
for (const { output, resolve, plugins = [], ...config } of configs) {
  await build({
    platform: 'node',
    // Everything is bundled, except dependencies and separate bundles.
    external: (id) =>
      /^\.\/[\w-]+\.cjs$/.test(id) ||
      (!resolve?.alias?.[id] && Object.keys(dependencies).some((name) => id === name || id.startsWith(`${name}/`))),
    // No "browser" or "development" condition: micromark must need no DOM, and run without its assertions.
    resolve: { conditionNames: ['import', 'default'], ...resolve },
    plugins: [...plugins, notices],
    output: { dir: 'dist', chunkFileNames: 'shared-[name].js', comments: { jsdoc: false }, ...output },
    ...config,
  })
}
// By path: the tests' TypeScript 5 has a command of the same name.
const tsc = fileURLToPath(new URL('../node_modules/typescript/bin/tsc', import.meta.url))
const { status } = spawnSync(process.execPath, [tsc], { stdio: 'inherit' })
if (status !== 0) process.exit(status ?? 1)
pruneDeclarations()
writeCommonJsDeclarations()
