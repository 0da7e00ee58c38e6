import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { ROOT } from './project.mjs'

/** A path inside the packages of `test/tools`. */
export function tool(path) {
  const found = join(ROOT, 'test/tools/node_modules', path)
  if (!existsSync(found)) throw new Error(`${path} is not installed. Run "npm run test:hosts".`)
  return found
}

export function launchChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'))
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path))
  if (!executablePath) throw new Error('Install chromium, or set CHROMIUM to the path of a browser.')
  const off = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`)
  return chromium.launch({ executablePath, args: [...off, '--no-first-run'] })
}
