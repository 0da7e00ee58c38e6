// Installs the packed product in an awkward Windows folder, and runs Vitest there on Windows Node: under Wine, unless
// this is Windows. Arguments go to Vitest.
import { execSync, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { copy } from '../../scripts/copy.mjs'
import { condaNode } from '../support/conda-node.mjs'
import { startWine } from './wine.mjs'

const FOR_WINDOWS = '--os=win32 --cpu=x64 --ignore-scripts --no-bin-links --no-audit --no-fund --loglevel=error'
/** Node 24 crashes in Wine 8. */
const NODES = { 'node-20': '20.20.0', 'node-22': '22.22.2' }
const COPIED = ['test/support', 'test/windows', 'packages/language-server/test', 'scripts']

const folder = mkdtempSync(join(tmpdir(), 'mdconfig-windows-'))
const windows =
  process.platform === 'win32'
    ? {
        drive: folder,
        run: (program, args, cwd) => spawnSync(program, args, { cwd, stdio: 'inherit' }).status,
        stop() {},
      }
    : startWine(join(folder, 'wine'))
try {
  const app = join(windows.drive, 'users', 'Zoë Test', 'my app (2)')
  const npm = (args, cwd) => execSync(`npm ${args}`, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] })
  mkdirSync(join(app, 'projects'), { recursive: true })
  for (const name of COPIED) copy(name, join(app, name))
  for (const name of ['package.json', 'package-lock.json', '.npmrc']) copy(join('test/windows', name), join(app, name))
  const [{ filename }] = Object.values(JSON.parse(npm(`pack --json --ignore-scripts --pack-destination "${app}"`)))
  npm(`install ./${filename} --prefer-offline ${FOR_WINDOWS}`, app)
  for (const [name, version] of Object.entries(NODES)) copy(condaNode(version, 'win-64'), join(app, name, 'node.exe'))
  const vitest = [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--config',
    'test/windows/vitest.config.mjs',
    ...process.argv.slice(2),
  ]
  process.exitCode = windows.run(join(app, 'node-22/node.exe'), vitest, app) ?? 1
} finally {
  windows.stop()
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
}
