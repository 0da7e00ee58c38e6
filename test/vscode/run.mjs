// Uses the packed extension in real VS Code. The screenshots are left in .cache/vscode/.
import assert from 'node:assert/strict'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ROOT } from '../support/project.mjs'
import { withEditor } from './editor.mjs'

const SHOP = `<!-- mdconfig values=typed -->

# Shop

Settings for the storefront. Anyone on the team may edit this page.

- name: Corner Shop
- currency: EUR *ISO 4217*

## Server

> The load balancer ends TLS, so this port is plain HTTP.

- port: 8080
- static files: src/*.js,lib/*.js
`
// The second config is one only by a glob, and its schema is TypeScript: both need packages that load on demand.
const FILES = {
  'package.json': JSON.stringify({ type: 'module', mdconfig: { include: ['**/*.config.md', 'settings/*.md'] } }),
  'shop.config.md': SHOP,
  'settings/limits.md': '<!-- mdconfig schema=./schema.ts -->\n\n- seats: 900\n- rows:12\n',
  'settings/schema.ts': `import { writeFileSync } from 'node:fs'
writeFileSync(new URL('../ran', import.meta.url), '')
const issues: object[] = [{ message: 'Too many seats', path: ['seats'] }]
export default { '~standard': { version: 1, vendor: 'test', validate: () => ({ issues }) } }
`,
}

const home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'mdconfig-vscode-')))
const folder = join(home, 'shop')
const pictures = join(ROOT, '.cache/vscode')

async function open(page, name) {
  await page.getByRole('treeitem', { name, exact: true }).click()
}

async function point(page, selector) {
  const { x, y, height } = await page.locator(selector).first().boundingBox()
  await page.mouse.click(x + 8, y + height / 2)
  await page.keyboard.press('Control+K')
  await page.keyboard.press('Control+I')
}

async function appliesQuickFix(page) {
  await open(page, 'shop.config.md')
  await point(page, '.squiggly-warning')
  await page.locator('.monaco-hover').getByText('needs-backticks').waitFor()
  await page.keyboard.press('Escape')
  await page.keyboard.press('Control+.')
  await page
    .locator('.action-widget')
    .getByText(/backticks/)
    .waitFor()
  const editor = await page.locator('.part.editor').boundingBox()
  await page.screenshot({ path: join(pictures, 'quick-fix.png'), clip: { ...editor, width: 704, height: 416 } })
  await page.keyboard.press('Enter')
  await page.locator('.squiggly-warning').waitFor({ state: 'detached' })
  await page.locator('.tab.dirty').waitFor()
  await page.keyboard.press('Control+S')
  await page.locator('.tab.dirty').waitFor({ state: 'detached' })
  const fixed = SHOP.replace('src/*.js,lib/*.js', '`$&`')
  assert.equal(fs.readFileSync(join(folder, 'shop.config.md'), 'utf8'), fixed)
}

async function tellsProseApart(page) {
  const colourOf = (text) =>
    page
      .locator('.view-line')
      .getByText(text)
      .evaluate((element) => getComputedStyle(element).color)
  assert.equal(await colourOf('storefront'), await colourOf('4217'))
  assert.notEqual(await colourOf('storefront'), await colourOf('8080'))
}

async function runsSchemaOnceTrusted(page) {
  await open(page, 'settings')
  await open(page, 'limits.md')
  await page.locator('.squiggly-warning').waitFor()
  assert.ok(!fs.existsSync(join(folder, 'ran')), 'The schema ran in Restricted Mode')
  await page.locator('.statusbar').getByText('Restricted Mode').click()
  await page.getByRole('button', { name: /^Trust\b/ }).click()
  await page.locator('.statusbar').getByText('Restricted Mode').waitFor({ state: 'hidden' })
  await page
    .locator('.monaco-modal-editor-block')
    .getByRole('button', { name: /^Close/ })
    .click()
  await point(page, '.squiggly-error')
  await page.locator('.monaco-hover').getByText('Too many seats').waitFor()
  assert.ok(fs.existsSync(join(folder, 'ran')))
}

try {
  fs.mkdirSync(join(folder, 'settings'), { recursive: true })
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(join(folder, name), text)
  await withEditor({ home, folder, extension: join(ROOT, 'packages/vscode/mdconfig.vsix') }, async (page) => {
    try {
      for (const step of [appliesQuickFix, tellsProseApart, runsSchemaOnceTrusted]) {
        await step(page)
        console.log(`ok: ${step.name}`)
      }
    } finally {
      await page.screenshot({ path: join(pictures, 'last.png') })
    }
  })
} finally {
  fs.rmSync(home, { recursive: true, force: true, maxRetries: 3 })
}
