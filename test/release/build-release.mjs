import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const COMMIT = 'd6391c3babc3207f5bd7d2986ebc4f607b381252'
/** In the order of their imports. */
const PACKAGES = ['parser', 'unplugin', 'node-loader']
/** Today's Vitest and Biome would take these for their own. */
const LEFT_OUT = [':!*.test.ts', ':!biome.json']

export const todayFolder = fileURLToPath(new URL('../..', import.meta.url))
export const releaseFolder = join(todayFolder, '.cache', 'release', COMMIT)

const git = (...args) => execFileSync('git', args, { cwd: todayFolder })
const inRelease = (command, ...args) =>
  execFileSync(command, args, { cwd: releaseFolder, stdio: 'inherit', shell: process.platform === 'win32' })

/** Vitest's global setup. Builds the release once, from its own lock file, so that today's dependencies play no part. */
export function setup() {
  const finished = join(releaseFolder, '.finished')
  if (existsSync(finished)) return
  rmSync(releaseFolder, { recursive: true, force: true })
  mkdirSync(releaseFolder, { recursive: true })

  // A shallow clone lacks the commit.
  if (spawnSync('git', ['cat-file', '-e', COMMIT], { cwd: todayFolder }).status !== 0) git('fetch', 'origin', COMMIT)
  git('archive', '--output', join(releaseFolder, 'source.tar'), COMMIT, '--', '.', ...LEFT_OUT)
  inRelease('tar', '-xf', 'source.tar')
  inRelease('npm', 'ci', '--include=dev', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund')
  // Without turbo, which would share its cache with the repository around this folder.
  for (const name of PACKAGES) inRelease('npm', 'run', 'build', '--workspace', `packages/${name}`)
  inRelease('npm', 'run', 'assemble')
  writeFileSync(finished, '')
}
