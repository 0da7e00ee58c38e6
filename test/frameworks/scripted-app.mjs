import { expect, onTestFinished } from 'vitest'
import { CLI } from '../support/project.mjs'
import { launchChromium } from '../support/tools.mjs'
import { ENV, frameworkProject, freePort } from './framework.mjs'

const HOST = '127.0.0.1'

/** A project that is run through the scripts of its `package.json`, and whose pages are opened in Chromium. */
export async function scriptedApp(files) {
  const project = frameworkProject(files).link('.bin/mdconfig', CLI)
  const browser = await launchChromium()
  onTestFinished(() => browser.close())

  function npm(args, variables) {
    return project.start('npm', args, { env: { ...ENV, npm_config_update_notifier: 'false', HOST, ...variables } })
  }

  /** Runs `npm start`, and returns its output once it has failed. */
  async function failsToStart(variables) {
    const server = npm(['start'], { PORT: await freePort(), ...variables })
    await expect.poll(() => server.child.exitCode).toBe(1)
    await server.closed
    return server.output
  }

  /** Runs `npm start`, and returns the address at which it says that it listens. */
  async function startServer(variables) {
    const server = npm(['start'], variables)
    await server.sees('Listening on')
    return /Listening on (\S+)/.exec(server.output)[1]
  }

  /** Runs `npm run dev`, and returns the address of Vite's dev server. */
  async function startVite() {
    const port = await freePort()
    const url = `http://${HOST}:${port}`
    await npm(['run', 'dev', '--', '--host', HOST, '--port', String(port), '--strictPort']).sees(url)
    return url
  }

  /** Opens a page, and records its warnings and errors and the body of each response. */
  async function visit(url) {
    const page = await browser.newPage()
    const problems = []
    const bodies = []
    page.on('pageerror', (error) => problems.push(error.message))
    page.on('console', (message) => {
      const isFavicon = message.location().url.endsWith('/favicon.ico')
      if (['warning', 'error'].includes(message.type()) && !isFavicon) problems.push(message.text())
    })
    page.on('response', (response) => bodies.push(response.text().catch(() => '')))
    const response = await page.goto(url, { timeout: 90_000 })
    const received = async () => (await Promise.all(bodies)).join('\n')
    return { page, problems, received, html: await response.text() }
  }

  return Object.assign(project, { failsToStart, startServer, startVite, visit })
}
