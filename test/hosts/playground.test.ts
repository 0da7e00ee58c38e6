import { join } from 'node:path'
import axe from 'axe-core'
import { preview } from 'vite'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { ROOT } from '../support/project.mjs'
import { launchChromium } from '../support/tools.mjs'

const server = await preview({ root: join(ROOT, 'playground'), preview: { host: '127.0.0.1', port: 0 } })
const [home] = server.resolvedUrls.local
const browser = await launchChromium()
afterAll(() => Promise.all([browser.close(), server.close()]))

const DESKTOP = { width: 1300, height: 800 }

/** Opens the static build. The test fails on a script error, a blocked load, or a request to anywhere else. */
async function open(url = home, { tab = 'Value', ...options } = {}) {
  const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'], ...options })
  const failures = []
  page.on('pageerror', (error) => failures.push(error.message))
  page.on('console', (message) => message.type() === 'error' && failures.push(message.text()))
  page.on('request', (request) => request.url().startsWith(home) || failures.push(request.url()))
  onTestFinished(async () => {
    await page.close()
    expect(failures).toEqual([])
  })
  await page.goto(url)
  await page.locator('#type .cm-line').first().filter({ hasText: /./ }).waitFor()
  if (tab !== 'Type') await page.getByRole('tab', { name: tab }).click()
  if (!options.viewport) await page.getByText('Options', { exact: true }).click()
  const text = (id) => page.locator(`#${id} .cm-content`).innerText()
  const type = (source) => page.getByLabel('Markdown config').fill(source)
  return { page, text, type, value: async () => JSON.parse(await text('value')) }
}

test('it opens on a settings table, rendered beside its source, with the import and the type in view', async () => {
  const { page, text } = await open(home, { viewport: DESKTOP, tab: 'Type' })
  expect(await text('editor')).toMatch(/edition=2027.*\| Variable/s)
  expect(await page.getByRole('status').innerText()).toBe('No problems')
  const source = await page.locator('#editor').boundingBox()
  expect((await page.locator('#page table').boundingBox()).x).toBeGreaterThan(source.x + source.width)
  for (const locator of [
    page.locator('#page tr').last(),
    page.getByText("import config from './app.config.md'"),
    page.locator('#type .cm-line', { hasText: 'TIMEOUT: number' }),
  ])
    expect(await visibleRatio(locator), String(locator)).toBe(1)
})

/** Returns how much of an element is on the screen, from 0 to 1. */
function visibleRatio(locator) {
  return locator.evaluate(
    (element) =>
      new Promise((resolve) => {
        new IntersectionObserver(([entry]) => resolve(entry.intersectionRatio)).observe(element)
      }),
  )
}

test('at 1300 px, the Description column is not cut off, however long it is', async () => {
  const { page, type } = await open(home, { viewport: DESKTOP })
  const hiddenWidths = () =>
    page
      .locator('#editor .cm-scroller, #page')
      .evaluateAll((all) => all.map((box) => box.scrollWidth - box.clientWidth))
  const heightOf = async (line) => (await line.boundingBox()).height
  const lines = page.locator('#editor .cm-line')
  expect(await hiddenWidths()).toEqual([0, 0])
  expect(await heightOf(lines.filter({ hasText: 'Description' }))).toBeCloseTo(await heightOf(lines.first()), 0)
  await type(`| Variable | Description |\n| - | - |\n| PORT | ${'Many words. '.repeat(30)}|`)
  expect(await hiddenWidths()).toEqual([0, 0])
})

test('the Variables box shows six lines without scrolling', async () => {
  const { page } = await open(home, { viewport: DESKTOP })
  const field = page.getByLabel('Variables')
  await field.fill('A=1\nB=2\nC=3\nD=4\nE=5\nF=6')
  expect(await field.evaluate((box) => box.scrollHeight - box.clientHeight)).toBe(0)
  expect(await visibleRatio(field)).toBe(1)
})

test('a bad variable is an error that is counted, listed and underlined, without its value', async () => {
  const { page, text, value } = await open()
  await page.getByLabel('Variables').fill('PORT=eighty')
  expect(await page.locator('#status.error').innerText()).toBe('2 errors')
  expect(await page.locator('#problems .error').allInnerTexts()).toEqual(['7:3 bad-variable', '8:3 missing-variable'])
  expect(await page.locator('.cm-lintRange-error').allInnerTexts()).toEqual(['`PORT`', '`DATABASE_URL`'])
  expect(await page.locator('#startup-error.error:visible').innerText()).toMatch(/not start.*PORT.*DATABASE_URL/s)
  expect((await text('value')).trim()).toBe('')
  expect(await page.locator('#config, #result').allInnerTexts()).not.toContainEqual(expect.stringContaining('eighty'))

  await page.getByLabel('Variables').fill('PORT=80\nDATABASE_URL=postgres://db/shop')
  expect(await page.getByRole('status').innerText()).toBe('No problems')
  expect(await page.locator('#startup-error').isVisible()).toBe(false)
  expect(await value()).toMatchObject({ PORT: 80, DATABASE_URL: '[secret]' })
})

test('a .env file converts to a settings table, without its secrets', async () => {
  const { page, text, value } = await open()
  await page.getByRole('button', { name: 'Convert…' }).click()
  await page.getByLabel(/^Paste/).fill('# How many to start\nWORKERS=4\nAPI_TOKEN=hunter2')
  await page.getByRole('button', { name: 'Convert', exact: true }).click()
  await expect.poll(value).toEqual({ WORKERS: 4 })
  expect(await page.locator('#page th').allInnerTexts()).toEqual(['Variable', 'Type', 'Default', 'Description'])
  expect(await text('editor')).toContain('<!-- mdconfig edition=2027 -->')
  expect(await text('editor')).not.toContain('hunter2')
  expect(await page.getByRole('status').innerText()).toBe('No problems')
})

test("the Module tab shows the config's own code first, and folds only the runtime helpers", async () => {
  const { page, text, type } = await open(home, { viewport: DESKTOP, tab: 'Module' })
  await expect.poll(() => text('module')).toContain('"PORT": 3000')
  expect(await visibleRatio(page.locator('#module .cm-line', { hasText: '"PORT": 3000' }))).toBe(1)
  expect(await text('module')).not.toContain('Object.hasOwn')
  await page
    .getByRole('button', { name: /^Runtime helpers/ })
    .first()
    .click()
  expect(await text('module')).toMatch(/^ {2}var [A-Z]\d+ = /m)

  await type('- code: `var A1 = 1;`')
  await expect.poll(() => text('module')).toContain('"var A1 = 1;"')
  expect(await page.locator('#module .fold').count()).toBe(0)
})

test('typing changes the value, the type, the module and the page', async () => {
  const { page, text, type, value } = await open()
  await type('- Max Size: 8')
  await page.keyboard.type('0')
  await expect.poll(value).toEqual({ 'Max Size': '80' })
  await page.getByLabel('Numbers and booleans').check()
  await page.getByLabel('camelCase keys').check()
  await expect.poll(value).toEqual({ maxSize: 80 })

  await page.getByRole('tab', { name: 'Value' }).press('ArrowLeft')
  expect(await text('type')).toContain('maxSize: number')
  await page.keyboard.press('End')
  await expect.poll(() => text('module')).toContain('export default')
  await page.keyboard.press('ArrowRight')
  expect(await page.getByRole('tab', { selected: true }).innerText()).toBe('Type')
  expect(await page.locator('#page li').innerText()).toBe('Max Size: 80')
})

test('an error is underlined, and its entry in the list leads to it', async () => {
  const { page, type } = await open()
  await type('a: 1\nport: 2\nport: 3')
  expect(await page.locator('.cm-lintRange-error').innerText()).toBe('port')
  expect(await page.getByRole('status').innerText()).toBe('1 error')
  await page.getByRole('button', { name: /3:1 duplicate-key/ }).click()
  await page.keyboard.type('other')
  await expect.poll(() => page.getByRole('status').innerText()).toBe('No problems')
})

test('a shared link reopens with its text and options, and that text stays text', async () => {
  const markup = `<img src=x onerror="document.title='ran'"> ![picture](${home}picture.png) [b](javascript:0) 名`
  const first = await open()
  await first.type(`n: 1\na: x ${markup}`)
  await first.page.getByLabel('Numbers and booleans').check()
  await first.page.getByRole('button', { name: 'Copy link' }).click()
  await first.page.getByRole('button', { name: 'Copied' }).waitFor()

  const { page, value } = await open(await first.page.evaluate(() => navigator.clipboard.readText()))
  await expect.poll(value).toEqual({ n: 1, a: `x ${markup}` })
  expect(await page.locator('#page').innerText()).toContain('<img src=x')
  expect(await page.locator('#page img, #page [href^=javascript]').count()).toBe(0)
  expect(await page.title()).toBe('mdconfig playground')
})

test("an option's switches exclude each other, and a link keeps the one that is on", async () => {
  const first = await open()
  await first.type('- n: 4.90\n\n## t\n\nHi')
  for (const label of ['Numbers and booleans', 'All JSON numbers', 'Paragraphs as text values'])
    await first.page.getByLabel(label).check()
  expect(await first.page.getByLabel('Numbers and booleans').isChecked()).toBe(false)
  await first.page.getByRole('button', { name: 'Copy link' }).click()
  await first.page.getByRole('button', { name: 'Copied' }).waitFor()
  await expect.poll((await open(first.page.url())).value).toEqual({ n: 4.9, t: 'Hi' })
})

test('the switches show and rewrite the options comment', async () => {
  const { page, text, type, value } = await open()
  await page.getByLabel('Example').selectOption({ label: 'App settings' })
  const on = () => page.locator('#switches label:has(:checked)').allInnerTexts()
  expect((await value()).server).toMatchObject({ port: 8080, staticFiles: 'public/**/*.*' })
  expect(await on()).toEqual(['Numbers and booleans', 'camelCase keys', 'Skip the title'])
  await page.getByLabel('camelCase keys').uncheck()
  await page.getByLabel('All JSON numbers').check()
  await page.getByLabel('Warnings are errors').check()
  expect(await text('editor')).toContain('<!-- mdconfig values=json title=skip strict -->')

  await type('- n: 1')
  expect(await on()).toEqual([])
  await page.getByLabel('Numbers and booleans').check()
  expect(await text('editor')).toContain('<!-- mdconfig values=typed -->')
  await page.getByLabel('Numbers and booleans').uncheck()
  expect(await text('editor')).toBe('- n: 1')

  await type('---\ntitle: x\n---\n\n## a\n\n```\n<!-- mdconfig keys=camel -->\n```\n\n## b\n\n- C d: 1')
  await page.getByLabel('camelCase keys').check()
  expect(await value()).toEqual({ a: '<!-- mdconfig keys=camel -->', b: { cD: '1' } })
})

test("a link's own options hold until their switch is clicked", async () => {
  const { page, value } = await open(
    `${home}#values-json&keys&text=${Buffer.from('- A b: 4.90').toString('base64url')}`,
  )
  expect(await value()).toEqual({ aB: 4.9 })
  await page.getByLabel('camelCase keys').uncheck()
  expect(await value()).toEqual({ 'A b': 4.9 })
  await expect.poll(() => page.url()).toContain('#values-json&z=')
})

test('a quick fix applies from the tooltip, and from the list by keyboard', async () => {
  const { page, text, type } = await open()
  await type('- a: 1\n- 😀host:localhost')
  await page.locator('.cm-lintRange').hover()
  await page.locator('.cm-diagnosticAction').first().click()
  expect(await text('editor')).toBe('- a: 1\n- 😀host: localhost')

  await type('- a: 1\n- port:80')
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key)
  expect(await text('editor')).toBe('- a: 1\n- port: 80')
  expect(await page.getByRole('status').innerText()).toBe('No problems')
})

test('prose is dimmed, and hover shows the reading of a line as text', async () => {
  const { page, type } = await open()
  await type('Some prose.\n\n## s\n\n- a: `<img src=x>` _why_')
  expect(await page.locator('.not-data').allInnerTexts()).toEqual(['Some prose.', '_why_'])
  await page
    .locator('#editor .cm-line')
    .last()
    .hover({ position: { x: 30, y: 8 } })
  expect(await page.locator('.reading').innerText()).toBe('s.a: string = "<img src=x>"')
})

test('an option and its value are completed', async () => {
  const { page, text, type } = await open()
  await type('<!-- mdconfig ')
  await page.keyboard.type('ke')
  await page.getByRole('option', { name: /^keys/ }).click()
  await page.getByRole('option', { name: 'camel' }).click()
  expect(await text('editor')).toBe('<!-- mdconfig keys=camel')
})

test('the last good value stays, dimmed, while the text has an error', async () => {
  const { page, text, type, value } = await open()
  const opacity = () => page.locator('#value .cm-content').evaluate((element) => getComputedStyle(element).opacity)
  await type('a: 1')
  await type('a: 2\na: 3')
  expect([await value(), await opacity()]).toEqual([{ a: '1' }, '0.55'])
  await type('a: 2')
  expect([await value(), await opacity()]).toEqual([{ a: '2' }, '1'])
  await page.getByLabel('Example').selectOption({ label: 'Mistakes' })
  expect(await text('value')).toContain('Fix the errors')
})

test('a settings table reads the variables in a field, which no link holds', async () => {
  const { page, value } = await open()
  const field = page.getByLabel('Variables')
  await page.getByLabel('Example').selectOption({ label: 'App settings' })
  expect(await field.isVisible()).toBe(false)
  await page.getByLabel('Example').selectOption({ label: 'Server settings' })
  expect(await value()).toMatchObject({ PORT: 8080, LOG_LEVEL: 'debug', TIMEOUT: 30_000 })
  await field.fill('PORT=eighty')
  await page.getByRole('button', { name: 'Copy link' }).click()
  await page.getByRole('button', { name: 'Copied' }).waitFor()
  expect(await (await open(page.url())).value()).toMatchObject({ PORT: 8080 })
})

test('a link is compressed, and one that is cut says so and shows no part of the page', async () => {
  const { page, type } = await open()
  const source = Array.from({ length: 200 }, (_, index) => `- a rather long key ${index}: value`).join('\n')
  await type(source)
  await page.getByRole('button', { name: 'Copy link' }).click()
  await page.getByRole('button', { name: 'Copied' }).waitFor()
  expect(page.url().length).toBeLessThan(source.length / 4)
  for (const url of [page.url().slice(0, -4), page.url().slice(0, -200), `${home}#text=%%%`]) {
    const cut = await open(url)
    expect(await cut.page.locator('#link-notice:visible').innerText()).toContain('This link is broken')
    expect([await cut.page.getByRole('status').innerText(), await cut.value()]).toEqual(['Broken link', {}])
  }
})

test("the page keeps the lines of code in a tight list, as GitHub's does", async () => {
  const { page, type } = await open()
  await type('- run:\n  ```\n\n  npm ci\n  npm test\n  ```\n- a: 1\n  > ```\n  > b\n  > c\n  > ```')
  await expect.poll(() => page.locator('pre code').allTextContents()).toEqual(['\nnpm ci\nnpm test\n', 'b\nc\n'])
})

test('Enter adds no bullet', async () => {
  const { page, type, value } = await open()
  await type('- host: a')
  await page.keyboard.type('\n- port: 80')
  expect(await value()).toEqual({ host: 'a', port: '80' })
})

test.each([
  { width: 1200, height: 500 },
  { width: 360, height: 700 },
])('at %j, the result is on the first screen, and axe-core finds nothing', async (viewport) => {
  const { page } = await open(home, { viewport })
  expect(await page.getByLabel('Numbers and booleans').isVisible()).toBe(false)
  const { y, height } = await page.locator('#value').boundingBox()
  expect([height > 150, y + height <= viewport.height]).toEqual([true, true])
  await page.evaluate(axe.source)
  for (const label of ['App settings', 'Server settings', 'Mistakes'])
    for (const name of ['Value', 'Type']) {
      await page.getByLabel('Example').selectOption({ label })
      await page.getByRole('tab', { name }).click()
      const { violations } = await page.evaluate(() => globalThis.axe.run())
      expect(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        `${label}, ${name}`,
      ).toEqual([])
    }
})

test('the language of pasted text is detected', async () => {
  const { page, value } = await open()
  await page.getByLabel('Variables').fill('')
  for (const [source, port] of [
    ['{ // the port\n "port": 80 }', { port: 80 }],
    ['/* c */ { port: 81, }', { port: 81 }],
    ['# The port\nPORT=82\nURL=a: b', { PORT: 82, URL: 'a: b' }],
    ['[server]\nport = 83', { server: { port: 83 } }],
    ['port = 84', { port: 84 }],
    ['{ port: eighty }', { port: 'eighty' }],
    ['url: a=b', { url: 'a=b' }],
  ]) {
    await page.getByRole('button', { name: 'Convert…' }).click()
    await page.getByLabel(/^Paste/).fill(source)
    await page.getByRole('button', { name: 'Convert', exact: true }).click()
    await expect.poll(value).toEqual(port)
  }
})

test('pasted YAML and JSON convert, and a mistake in them is shown', async () => {
  const { page, value } = await open()
  const convert = async (source) => {
    await page.getByLabel(/^Paste/).fill(source)
    await page.getByRole('button', { name: 'Convert', exact: true }).click()
  }
  await page.getByRole('button', { name: 'Convert…' }).click()
  await convert('a: [1')
  await expect.poll(() => page.getByRole('alert').innerText()).toContain('line 1')
  await convert('node: 3.10\nport: 80')
  await expect.poll(value).toEqual({ node: '3.10', port: 80 })
  expect(await page.locator('#convert-notice:visible').innerText()).toContain('node becomes the string "3.10"')
  await page.getByRole('button', { name: 'Convert…' }).click()
  await convert('{"price": 1.50}')
  await expect.poll(value).toEqual({ price: 1.5 })
  expect(await page.locator('#convert-notice').isVisible()).toBe(false)
})

test('every example but the one of mistakes is clean, and a phone needs no sideways scrolling', async () => {
  const { page } = await open(home, { viewport: { width: 360, height: 700 } })
  const statuses = []
  for (const label of ['App settings', 'Server settings', 'Feature flags', 'Translations', 'Price table', 'Mistakes']) {
    await page.getByLabel('Example').selectOption({ label })
    statuses.push(await page.getByRole('status').innerText())
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  }
  expect(statuses).toEqual([...Array(5).fill('No problems'), '1 error, 3 warnings'])
})
