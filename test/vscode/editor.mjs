import { execFileSync, spawn } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { CAN_DETACH, killTree } from '../support/processes.mjs'
import { launchChromium } from '../support/tools.mjs'
import { installCodeServer } from './install-code-server.mjs'

const LISTENING = /listening on (http:\/\/127\.0\.0\.1:\d+)/
const SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'chat.disableAIFeatures': true,
  'remote.autoForwardPorts': false,
  'files.autoSave': 'off',
  'security.workspace.trust.startupPrompt': 'never',
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'breadcrumbs.enabled': false,
  'editor.minimap.enabled': false,
  'editor.fontSize': 15,
}

/** Installs the extension in a new VS Code that keeps its state in `home`, and gives `use` a page that shows `folder`. */
export async function withEditor({ home, extension, folder }, use) {
  const [node, entry] = installCodeServer()
  const data = join(home, 'data')
  mkdirSync(join(data, 'User'), { recursive: true })
  writeFileSync(join(data, 'User/settings.json'), JSON.stringify(SETTINGS))
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' }
  const common = [entry, '--user-data-dir', data]
  execFileSync(node, [...common, '--install-extension', extension], { env, stdio: 'pipe' })

  const off = ['telemetry', 'update-check', 'proxy'].map((name) => `--disable-${name}`)
  const server = spawn(node, [...common, '--bind-addr', '127.0.0.1:0', '--auth', 'none', ...off], {
    env,
    detached: CAN_DETACH,
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  // Its own process group hears no Ctrl+C, and Playwright turns that signal into an exit.
  const stop = () => killTree(server)
  process.once('exit', stop)
  let browser
  try {
    browser = await launchChromium()
    const address = await addressOf(server)
    const page = await browser.newPage({ viewport: { width: 1160, height: 680 } })
    page.setDefaultTimeout(60_000)
    await page.route(
      (url) => url.origin !== address,
      (route) => route.abort(),
    )
    await page.goto(`${address}/?folder=${encodeURIComponent(folder)}`)
    await use(page)
  } finally {
    await browser?.close()
    process.off('exit', stop)
    stop()
  }
}

async function addressOf(server) {
  const said = []
  for await (const line of createInterface({ input: server.stdout })) {
    said.push(line)
    const address = LISTENING.exec(line)?.[1]
    if (!address) continue
    setImmediate(() => server.stdout.resume())
    return address
  }
  throw new Error(`code-server ended before it listened:\n${said.join('\n')}`)
}
