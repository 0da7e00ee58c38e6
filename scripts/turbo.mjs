// Runs turbo tasks. In a fresh clone it installs first, so that each npm script works by itself.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'

const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1', NEXT_TELEMETRY_DISABLED: '1' }

function run(command, args, options) {
  const { status } = spawnSync(command, args, { env, ...options })
  if (status !== 0) process.exit(status ?? 1)
}

if (!existsSync('node_modules/turbo')) {
  run('npm', ['ci', '--include=dev', '--ignore-scripts'], { stdio: 'inherit', shell: process.platform === 'win32' })
}
// Under "prepack" and "postprepare", standard output belongs to `npm pack`, whose callers read the tarball's name from it.
const stdio = ['prepack', 'postprepare'].includes(process.env.npm_lifecycle_event) ? ['ignore', 2, 2] : 'inherit'
run(process.execPath, [createRequire(import.meta.url).resolve('turbo/bin/turbo'), 'run', ...process.argv.slice(2)], {
  stdio,
})
