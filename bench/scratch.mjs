// The project in which the benchmarks start whole processes.
import { execFileSync } from 'node:child_process'
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { condaNode } from '../test/support/conda-node.mjs'

/** Inside this package, so that the scripts in it find the peers. */
const folder = fileURLToPath(new URL('.scratch', import.meta.url))

export const HOOK = ['--import', '../../dist/node-loader/register.js']

/** On other systems than Linux on x64, the current Node is used. */
export function nodeAt(version) {
  return process.platform === 'linux' && process.arch === 'x64' ? condaNode(version) : process.execPath
}

export function writeFiles(files) {
  rmSync(folder, { recursive: true, force: true })
  // A project of its own, so that the hook's cache goes with it.
  mkdirSync(join(folder, 'node_modules'), { recursive: true })
  for (const [name, text] of Object.entries({ 'package.json': '{}', ...files })) writeFileSync(join(folder, name), text)
}

/** The process gets no other variable, since some, such as `NODE_EXTRA_CA_CERTS`, make every start much slower. */
export function run(node, ...args) {
  return execFileSync(node, args, {
    cwd: folder,
    env: { PATH: process.env.PATH },
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  })
}

/** Runs Node under the hook with an empty cache. The other contestants' entries are put back afterwards. */
export function runFirstTime(node, ...args) {
  const cache = join(folder, 'node_modules/.cache')
  mkdirSync(cache, { recursive: true })
  renameSync(cache, `${cache}-kept`)
  const output = run(node, ...HOOK, ...args)
  rmSync(cache, { recursive: true })
  renameSync(`${cache}-kept`, cache)
  return output
}
