import { afterAll, expect, test } from 'vitest'
import { filesContaining } from '../support/project.mjs'
import { launchChromium } from '../support/tools.mjs'
import { ENV, frameworkProject, freePort } from './framework.mjs'
import { recipeFiles } from './recipe.mjs'

const { '.env': DOTENV, ...COMMITTED_FILES } = recipeFiles('nuxt')
const START = 'node .output/server/index.mjs'
const SLOW = { timeout: 300_000 }

const browser = await launchChromium()
afterAll(() => browser.close())

/** The recipe as it is after `git clone` and `npm install`, with the tsconfig of Nuxt's starter. */
async function freshClone() {
  const references = ['app', 'server', 'shared', 'node'].map((name) => ({ path: `./.nuxt/tsconfig.${name}.json` }))
  const project = frameworkProject({ ...COMMITTED_FILES, 'tsconfig.json': { files: [], references } })
  project.link('.bin/mdconfig', project.path('node_modules/mdconfig/bin/mdconfig.js'))
  await project.passes('npm run postinstall')
  return project
}

async function start(project, command, variables = {}) {
  const address = { HOST: '127.0.0.1', PORT: await freePort() }
  const server = project.start('sh', ['-c', command], { env: { ...ENV, ...address, ...variables } })
  const url = `http://${address.HOST}:${address.PORT}/`
  await expect.poll(() => server.output, { timeout: 120_000 }).toContain(`${address.HOST}:${address.PORT}`)
  return url
}

/** Checks that the page shows the URL before and after hydration, and that no response has the password or its row. */
async function expectPage(url, { apiUrl, password }) {
  const page = await browser.newPage()
  page.setDefaultTimeout(120_000)
  const problems = []
  const scripts = []
  page.on('pageerror', (error) => problems.push(error.message))
  page.on('console', (message) => /hydration/i.test(message.text()) && problems.push(message.text()))
  page.on('response', (response) => response.request().resourceType() === 'script' && scripts.push(response))

  const html = await (await page.goto(url)).text()
  expect(html).toContain(`>${apiUrl}</a>`)
  await page.waitForFunction('window.useNuxtApp?.().isHydrating === false')
  expect(await page.locator('#__nuxt a').textContent()).toBe(apiUrl)
  expect(problems).toEqual([])

  expect(scripts).not.toEqual([])
  for (const text of [html, ...(await Promise.all(scripts.map((script) => script.text())))]) {
    expect(text).not.toContain(password)
    expect(text).not.toContain('DATABASE_URL')
  }
  await page.close()
}

test('a fresh clone passes its type check and its unit test without variables', SLOW, async () => {
  const project = await freshClone()
  await project.passes('npm run typecheck')
  expect(await project.passes('npm test')).toMatch(/Tests +1 passed/)

  project.write({ 'app/app.vue': COMMITTED_FILES['app/app.vue'].replace('env.API_URL', 'env.DATABASE_URL') })
  expect(await project.fails('npm run typecheck')).toMatch(/app\.vue.*'DATABASE_URL' does not exist/)
})

test('one build without variables serves two deployments, and stops without the secret', SLOW, async () => {
  const project = await freshClone()
  await project.passes('npm run build')
  for (const text of ['database_url', 'where the orders']) {
    expect(filesContaining(project.path('.output/public'), text)).toEqual([])
  }

  for (const name of ['staging', 'live']) {
    const apiUrl = `https://${name}.example.com/api`
    const password = `${name}-password`
    const url = await start(project, START, { API_URL: apiUrl, DATABASE_URL: `postgres://shop:${password}@db/shop` })
    await expectPage(url, { apiUrl, password })
  }

  project.write({ '.env': DOTENV })
  const env = { ...ENV, HOST: '127.0.0.1', PORT: await freePort(), API_URL: 'https://example.com/api' }
  const server = project.start('sh', ['-c', START], { env })
  await expect.poll(() => server.child.exitCode).toBe(1)
  await server.closed
  expect(server.output).toMatch(/MdConfigError.*DATABASE_URL/s)
  expect(server.output).not.toContain('Listening')
})

test('the dev server reads .env', SLOW, async () => {
  const project = (await freshClone()).write({ '.env': DOTENV })
  const url = await start(project, 'npm run dev')
  await expect.poll(async () => (await fetch(url)).status, { timeout: 120_000 }).toBe(200)
  await expectPage(url, { apiUrl: 'http://localhost:4000/api', password: 'dev-password' })
})
