import { expect, test } from 'vitest'
import { filesContaining } from '../support/project.mjs'
import { freePort } from './framework.mjs'
import { recipeFiles } from './recipe.mjs'
import { scriptedApp } from './scripted-app.mjs'

const { '.env': DOTENV, ...COMMITTED } = recipeFiles('vite-react')
const INDEX_HTML = '<!doctype html><div id="root"></div><script type="module" src="/src/main.tsx"></script>'
const DATABASE_URL = 'postgres://shop:deployed-password@db.test/shop'

/** Checks that the page shows the public value, and that the browser receives nothing of the secret's row. */
async function expectPage(app, url, apiUrl) {
  const { page, problems, received } = await app.visit(url)
  await expect
    .poll(async () => [...problems, ...(await page.locator('p').allTextContents())])
    .toEqual([`API: ${apiUrl}`])
  expect(await received()).toContain(apiUrl)
  expect(await received()).not.toMatch(/deployed-password|dev-password|DATABASE_URL|Postgres connection/)
  await page.close()
}

test('the recipe for Vite with React works from a fresh clone to two deployments', { timeout: 400_000 }, async () => {
  const app = await scriptedApp({ ...COMMITTED, 'index.html': INDEX_HTML })

  await app.passes('npm run check')
  expect(await app.passes('npm test')).toContain('1 passed')
  await app.passes('npm run build')
  expect(filesContaining(app.path('dist'), 'api_url')).not.toEqual([])
  expect(filesContaining(app.path('dist'), 'database_url')).toEqual([])

  const output = await app.failsToStart({ API_URL: 'https://api.test' })
  expect(output).toMatch(/missing-variable.*DATABASE_URL/)
  expect(output).not.toContain('Listening')

  for (const API_URL of ['https://staging.test', 'https://production.test']) {
    const PORT = await freePort()
    const url = await app.startServer({ DATABASE_URL, API_URL, PORT })
    expect(url).toBe(`http://127.0.0.1:${PORT}`)
    await expectPage(app, url, API_URL)
    expect(await (await fetch(`${url}/env.json`)).json()).toEqual({ API_URL })
  }

  app.write({ '.env': DOTENV })
  await expectPage(app, await app.startServer({ PORT: await freePort() }), 'http://localhost:4000')
  await expectPage(app, await app.startVite(), 'http://localhost:4000')

  app.write({ 'src/App.tsx': COMMITTED['src/App.tsx'].replace('config.API_URL', 'config.DATABASE_URL') })
  expect(await app.fails('npm run check')).toContain("'DATABASE_URL' does not exist")
})
