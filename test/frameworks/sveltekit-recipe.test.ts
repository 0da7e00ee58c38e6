import { expect, test } from 'vitest'
import { filesContaining } from '../support/project.mjs'
import { freePort } from './framework.mjs'
import { recipeFiles } from './recipe.mjs'
import { scriptedApp } from './scripted-app.mjs'

const { '.env': DOTENV, ...COMMITTED } = recipeFiles('sveltekit')
const APP_HTML = '<!doctype html><html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>'
const DATABASE_URL = 'postgres://shop:deployed-password@db.test/shop'

/** Checks that the server and the browser show the same public value, and that the browser receives no secret. */
async function expectPage(app, url, apiUrl) {
  const { page, html, problems, received } = await app.visit(url)
  expect(html).toContain(`<p>API: ${apiUrl}</p>`)
  // SvelteKit adds this element after hydration.
  await page.waitForSelector('#svelte-announcer', { state: 'attached' })
  expect(await page.textContent('p')).toBe(`API: ${apiUrl}`)
  expect(problems).toEqual([])
  expect(await received()).toContain(apiUrl)
  expect(await received()).not.toMatch(/deployed-password|dev-password|DATABASE_URL/)
  await page.close()
}

test('the SvelteKit recipe works from a fresh clone to two deployments', { timeout: 400_000 }, async () => {
  const app = await scriptedApp({ ...COMMITTED, 'src/app.html': APP_HTML })

  expect(await app.passes('npm run check')).toMatch(/\b0 errors/i)
  expect(await app.passes('npm test')).toContain('1 passed')
  await app.passes('npm run build')
  expect(filesContaining(app.path('build/server'), 'database_url')).not.toEqual([])
  expect(filesContaining(app.path('build/client'), 'database_url')).toEqual([])

  const output = await app.failsToStart({ API_URL: 'https://api.test' })
  expect(output).toMatch(/missing-variable.*DATABASE_URL/)
  expect(output).not.toContain('Listening')

  for (const API_URL of ['https://staging.test', 'https://production.test']) {
    const url = await app.startServer({ DATABASE_URL, API_URL, PORT: await freePort() })
    await expectPage(app, url, API_URL)
  }

  const port = await freePort()
  app.write({ '.env': `${DOTENV}PORT=${port}\n` })
  const url = await app.startServer()
  expect(url).toBe(`http://127.0.0.1:${port}`)
  await expectPage(app, url, 'http://localhost:4000')

  app.write({ '.env': DOTENV })
  await expectPage(app, await app.startVite(), 'http://localhost:4000')
})

test('a SvelteKit component that imports the table fails the build', async () => {
  const app = await scriptedApp({
    ...COMMITTED,
    '.env': DOTENV,
    'src/app.html': APP_HTML,
    'src/routes/+page.svelte': `<script>import env from '#lib/server/env.config.md'</script>{env.DATABASE_URL}`,
  })
  const output = await app.fails('npm run build')
  expect(output).toMatch(/server_only_import.*env\.config\.md/s)
  expect(output).not.toContain('dev-password')
})

// SvelteKit hides an error that is thrown while it serializes data, so the recipe's `load` copies the public values.
test('a prerendered SvelteKit page names the public variable that the build lacks', async () => {
  const app = await scriptedApp({
    ...COMMITTED,
    'src/app.html': APP_HTML,
    'src/routes/+page.ts': 'export const prerender = true',
  })
  expect(await app.fails('npm run build')).toMatch(/missing-variable.*API_URL/)
})
