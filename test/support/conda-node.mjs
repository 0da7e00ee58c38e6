import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const CREATE = 'create --yes --quiet --override-channels --channel conda-forge'.split(' ')
const CACHE = fileURLToPath(new URL('../../.cache', import.meta.url))

/** The version for programs that need a recent Node. The hook runs in the app's own thread there. */
export const NODE_24 = '24.16.0'

/** The path of conda-forge's build of a Node version, which is installed into `.cache/` on first use. */
export function condaNode(version, platform = 'linux-64') {
  const prefix = join(CACHE, `node-${version}-${platform}`)
  const node = join(prefix, platform === 'win-64' ? 'node.exe' : 'bin/node')
  if (existsSync(node)) return node
  try {
    execFileSync('micromamba', [...CREATE, '--platform', platform, '--prefix', prefix, `nodejs=${version}`])
  } catch (thrown) {
    throw thrown.code === 'ENOENT' ? new Error(`Install micromamba, which fetches Node ${version}.`) : thrown
  }
  return node
}
