import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const CREATE = 'create --yes --quiet --override-channels --channel conda-forge'.split(' ')
const CACHE = fileURLToPath(new URL('../../.cache', import.meta.url))

/** The path of conda-forge's build of a Node, which is installed on first use. */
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
