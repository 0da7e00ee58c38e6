import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { preview } from 'vite'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { ROOT } from '../support/project.mjs'
import { launchChromium } from '../support/tools.mjs'

const DEVICES = [
  { device: 'desktop', viewport: { width: 1300, height: 800 } },
  { device: 'phone', viewport: { width: 360, height: 740 } },
]

const DIST = join(ROOT, 'site/dist')
const listFiles = (folder) => readdirSync(folder, { recursive: true }).map((name) => name.replaceAll('\\', '/'))
const readPage = (file) => readFileSync(join(DIST, file), 'utf8')
const files = listFiles(DIST)
const pages = files.filter((file) => file.endsWith('.html'))

const server = await preview({
  configFile: false,
  appType: 'mpa',
  build: { outDir: DIST },
  preview: { host: '127.0.0.1', port: 0 },
})
const [home] = server.resolvedUrls.local
const browser = await launchChromium()
afterAll(() => Promise.all([browser.close(), server.close()]))

/** Opens a page of the site. The test fails on a script error, a failed load, or a request to anywhere else. */
async function open(path, options = {}) {
  const page = await browser.newPage({ reducedMotion: 'reduce', ...options })
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  page.on('request', (request) => request.url().startsWith(home) || errors.push(request.url()))
  onTestFinished(async () => {
    await page.close()
    expect(errors).toEqual([])
  })
  await page.goto(home + path, { waitUntil: 'networkidle' })
  return page
}

/** Runs in the browser, whose parser finds the ids of a page and the addresses that it refers to. */
function inspectHtml(html) {
  const parsed = new DOMParser().parseFromString(html, 'text/html')
  const valuesOf = (name) => Array.from(parsed.querySelectorAll(`[${name}]`), (element) => element.getAttribute(name))
  return { ids: valuesOf('id'), links: [...valuesOf('href'), ...valuesOf('src')] }
}

/** Runs in the browser, and shows the body of another page in this one. */
function measureWidth(html) {
  document.body = new DOMParser().parseFromString(html, 'text/html').body
  return document.documentElement.scrollWidth
}

test('every internal link, anchor and picture exists', async () => {
  const page = await browser.newPage()
  const contents = new Map()
  for (const file of pages) contents.set(file, await page.evaluate(inspectHtml, readPage(file)))

  function isBroken(link, file) {
    const url = new URL(link, home + file)
    if (!url.href.startsWith(home)) return false
    const target = decodeURIComponent(url.pathname).replace(/\/$/, '/index.html').slice(1)
    if (!files.includes(target)) return true
    return url.hash !== '' && !contents.get(target)?.ids.includes(decodeURIComponent(url.hash.slice(1)))
  }

  const links = pages.flatMap((file) => contents.get(file).links.map((link) => ({ file, link })))
  expect(links.length).toBeGreaterThan(pages.length)
  expect(links.filter(({ link, file }) => isBroken(link, file))).toEqual([])
})

test('the sidebar lists every page', async () => {
  const page = await open('')
  const sidebar = page.locator('.VPSidebar')
  const listed = await sidebar.locator('a').evaluateAll((links) => links.map((link) => link.pathname))
  const docs = listFiles(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `/docs/${name.replace(/\.md$/, '.html').replace(/^index\.html$/, '')}`)
  expect(listed.sort()).toEqual(['/', '/CONTRIBUTING.html', '/SECURITY.html', ...docs].sort())
  expect(await sidebar.locator('h2').allInnerTexts()).toEqual(['Guides', 'Recipes', 'Reference', 'Project'])
})

describe.each(DEVICES)('on a $device', ({ device, viewport }) => {
  test('the sidebar opens a page', async () => {
    const page = await open('', { viewport })
    if (device === 'phone') await page.getByRole('button', { name: 'Menu' }).click()
    await page.locator('.VPSidebar').getByRole('link', { name: 'NestJS' }).click()
    await expect.poll(() => page.locator('main h1').innerText()).toContain('NestJS')
    expect(page.url()).toBe(`${home}docs/recipes/nestjs.html`)
  })

  test('a search leads to a section', async () => {
    const page = await open('', { viewport })
    await page.getByRole('button', { name: 'Search' }).click()
    await page.locator('#localsearch-input').fill('lookalike')
    await page.locator('.VPLocalSearchBox a[href$="diagnostics.html#lookalike-key"]').click()
    const heading = page.locator('h3#lookalike-key')
    await expect.poll(async () => (await heading.boundingBox()).y).toBeLessThan(viewport.height)
  })

  test('the playground runs, and links back to the manual', async () => {
    const page = await open('', { viewport })
    if (device === 'phone') await page.getByRole('button', { name: 'mobile navigation' }).click()
    await page.locator('.VPNav').getByRole('link', { name: 'Playground' }).click()
    await page.getByLabel('Markdown config').fill('port: 1\nport: 2')
    await expect.poll(() => page.locator('#status').innerText()).toContain('1 error')
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width)
    await page.getByRole('link', { name: 'Manual' }).click()
    await page.locator('.VPDoc h1').waitFor()
    expect(page.url()).toBe(`${home}docs/`)
  })

  test('no page scrolls sideways', async () => {
    // The pages are rendered at build time and share their styles. Swapping the body is much faster than loading each one.
    const page = await browser.newPage({ viewport, javaScriptEnabled: false })
    await page.goto(home)
    const tooWide = []
    for (const file of pages.filter((name) => !name.startsWith('playground/'))) {
      const width = await page.evaluate(measureWidth, readPage(file))
      if (width > viewport.width) tooWide.push({ file, width })
    }
    await page.close()
    expect(tooWide).toEqual([])
  })
})
