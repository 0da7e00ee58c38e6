import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { currentFolder, releases } from './releases.mjs'

/** These files are not extracted, because the repository's own Vitest and Biome would pick them up. */
const EXCLUDED_PATHS = [':!*.test.ts', ':!biome.json']

function git(...args) {
  execFileSync('git', args, { cwd: currentFolder })
}

function runIn(folder, command, ...args) {
  execFileSync(command, args, { cwd: folder, stdio: 'inherit', shell: process.platform === 'win32' })
}

function hasCommit(commit) {
  return spawnSync('git', ['cat-file', '-e', commit], { cwd: currentFolder }).status === 0
}

function extractSource(commit, folder) {
  // A shallow clone does not have the commit.
  if (!hasCommit(commit)) git('fetch', 'origin', commit)
  git('archive', '--output', join(folder, 'source.tar'), commit, '--', '.', ...EXCLUDED_PATHS)
  runIn(folder, 'tar', '-xf', 'source.tar')
}

/** Builds a release once. It uses the release's lock file, so the current dependencies have no effect on it. */
function buildRelease({ commit, folder, packages }) {
  const finishedMarker = join(folder, '.finished')
  if (existsSync(finishedMarker)) return

  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  extractSource(commit, folder)
  runIn(folder, 'npm', 'ci', '--include=dev', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund')

  // Turbo is not used here, because it would share its cache with the enclosing repository.
  for (const name of packages) runIn(folder, 'npm', 'run', 'build', '--workspace', `packages/${name}`)
  runIn(folder, 'npm', 'run', 'assemble')
  writeFileSync(finishedMarker, '')
}

/** Vitest's global setup. */
export function setup() {
  for (const release of releases) buildRelease(release)
}
