import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { currentFolder, releases } from './releases.mjs'

/** Today's Vitest and Biome would take these for their own. */
const LEFT_OUT = [':!*.test.ts', ':!biome.json']

const git = (...args) => execFileSync('git', args, { cwd: currentFolder })

/** Builds a release once, from its own lock file, so that today's dependencies play no part. */
function build({ commit, folder, packages }) {
  const inRelease = (command, ...args) =>
    execFileSync(command, args, { cwd: folder, stdio: 'inherit', shell: process.platform === 'win32' })
  const finished = join(folder, '.finished')
  if (existsSync(finished)) return
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })

  // A shallow clone lacks the commit.
  if (spawnSync('git', ['cat-file', '-e', commit], { cwd: currentFolder }).status !== 0) git('fetch', 'origin', commit)
  git('archive', '--output', join(folder, 'source.tar'), commit, '--', '.', ...LEFT_OUT)
  inRelease('tar', '-xf', 'source.tar')
  inRelease('npm', 'ci', '--include=dev', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund')
  // Without turbo, which would share its cache with the repository around this folder.
  for (const name of packages) inRelease('npm', 'run', 'build', '--workspace', `packages/${name}`)
  inRelease('npm', 'run', 'assemble')
  writeFileSync(finished, '')
}

/** Vitest's global setup. */
export function setup() {
  for (const release of releases) build(release)
}
