// Real VS Code, from the npm package code-server. It takes about 600 MB, so it is kept in .cache/ between runs.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { condaNode, NODE_24 } from '../support/conda-node.mjs'

const VERSION = '4.139'
const root = fileURLToPath(new URL('../..', import.meta.url))
const folder = join(root, '.cache', `code-server-${VERSION}`)
const node = condaNode(NODE_24)

function npm(cwd, ...args) {
  const env = { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH }
  return execFileSync('npm', args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] })
}

/** Installs code-server unless a whole install is there, and returns the command that starts it. */
export function installCodeServer() {
  const finished = join(folder, 'installed')
  if (!existsSync(finished)) {
    rmSync(folder, { recursive: true, force: true })
    mkdirSync(folder, { recursive: true })
    const archive = npm(folder, 'pack', '--silent', `code-server@${VERSION}`).trim()
    execFileSync('tar', ['-xzf', archive, '--strip-components=1'], { cwd: folder })
    rmSync(join(folder, archive))
    // Its install scripts compile native modules for the terminal and the log, which the editor runs without.
    for (const part of [folder, join(folder, 'lib/vscode')]) {
      npm(part, 'install', '--prefix', part, '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund')
    }
    writeFileSync(finished, '')
  }
  return [node, join(folder, 'out/node/entry.js')]
}
