import { expect, test } from 'vitest'
import { CONFIG, frameworkProject, recipe } from './framework.mjs'
import { recipeFiles } from './recipe.mjs'

const NUXT_CONFIG = recipeFiles('nuxt')['nuxt.config.ts']
const page = (key) => `<script setup lang="ts">import config from '~~/app.config.md'</script>
  <template><h1>{{ config.${key} }}</h1></template>`
const route = (key) => `import config from '../../app.config.md'
  export default defineEventHandler(() => ({ port: config.${key} }))`

test('Nuxt gives a page and a server route the value and its type', { timeout: 300_000 }, async () => {
  const project = frameworkProject({
    'nuxt.config.ts': NUXT_CONFIG,
    'tsconfig.json': {
      files: [],
      references: ['app', 'server', 'shared', 'node'].map((name) => ({ path: `./.nuxt/tsconfig.${name}.json` })),
    },
    'app.config.md': CONFIG,
    'notes.md': 'Plain notes',
    'app/app.vue': page('title'),
    'server/api/port.ts': route('port'),
    'server/api/texts.js': `import notes from '../../notes.md'
      import source from 'raw:../../app.config.md'
      export default defineEventHandler(() => [notes, source])`,
  })
  await project.passes('nuxt build')
  const get = await project.serve('.output/server/index.mjs')
  expect(await get('/')).toContain('<h1>Corner shop</h1>')
  expect(JSON.parse(await get('/api/port'))).toEqual({ port: 8080 })
  expect(JSON.parse(await get('/api/texts'))).toEqual(['Plain notes', CONFIG])

  project.write({ 'app/app.vue': page('titel'), 'server/api/port.ts': route('prot') })
  const output = await project.fails('nuxt prepare && mdconfig types && nuxt typecheck')
  expect(output).toMatch(/app\.vue.*'titel' does not exist/)
  expect(output).toMatch(/port\.ts.*'prot' does not exist/)
  expect(output).not.toContain('.config.md')
})

test('the Rollup plugin works in Nitro by itself', async () => {
  const project = frameworkProject({
    'nitro.config.ts': recipe('nitro.config.ts'),
    'app.config.md': CONFIG,
    'routes/api/port.ts': route('port'),
  })
  await project.passes('nitro build')
  const get = await project.serve('.output/server/index.mjs')
  expect(JSON.parse(await get('/api/port'))).toEqual({ port: 8080 })
})

test('Nitro keeps an import that only checks the variables', async () => {
  const project = frameworkProject({
    'nitro.config.ts': recipe('nitro.config.ts'),
    'env.config.md': `<!-- mdconfig variables -->\n- token: \${SHOP_TOKEN}`,
    'plugins/env.ts': `import '../env.config.md'
      export default () => process.exit(0)`,
  })
  await project.passes('nitro build')
  expect(await project.fails('node .output/server/index.mjs')).toContain('SHOP_TOKEN')
  await project.passes('SHOP_TOKEN=hush node .output/server/index.mjs')
})

test("Nuxt's pages and server get the same public variables", { timeout: 300_000 }, async () => {
  const project = frameworkProject({
    'nuxt.config.ts': NUXT_CONFIG,
    'app.config.md': `<!-- mdconfig variables public=API,REGION -->
- where: \${API:-unset} \${REGION:-unset}`,
    'secret.config.md': `<!-- mdconfig variables -->\n- token: \${TOKEN:-unset}`,
    '.env': 'REGION=north',
    'app/.env.production': 'API=live\nTOKEN=hush',
    'app/app.vue': page('where'),
    'server/api/values.js': `import { where } from '../../app.config.md'
      import { token } from '../../secret.config.md'
      export default defineEventHandler(() => ({ where, token }))`,
  })
  await project.passes('nuxt build')
  const get = await project.serve('.output/server/index.mjs')
  expect(await get('/')).toContain('<h1>live north</h1>')
  expect(JSON.parse(await get('/api/values'))).toEqual({ where: 'live north', token: 'unset' })
})
