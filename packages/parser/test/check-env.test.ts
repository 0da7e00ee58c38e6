import { expect, test } from 'vitest'
import { CLI, createProject } from '../../../test/support/project.mjs'

const TABLE = '| Variable | Type | Default |\n|-|-|-|\n| SHOP_PORT | port | 80 |\n| SHOP_HOST | string | required |\n'
const SCHEMA = `export default { '~standard': { version: 1, vendor: 'test', validate: async (value) =>
  value.SHOP_HOST?.includes('_') ? { issues: [{ message: value.SHOP_HOST + ' is no host', path: ['SHOP_HOST'] }] } : { value } } }`
const check = (project, env, ...args) => project.run(process.execPath, [CLI, 'check', ...args], { env })

test('--env checks the variables and the schema, and prints no value', async () => {
  const project = createProject({
    'env.config.md': `<!-- mdconfig settings=only export=function schema=./schema.mjs -->\n\n${TABLE}`,
    'schema.mjs': SCHEMA,
  })
  expect((await check(project, { SHOP_PORT: 'hunter2' })).status).toBe(0)
  expect((await check(project, { SHOP_HOST: 'shop' }, '--env')).status).toBe(0)

  const variables = await check(project, { SHOP_PORT: 'hunter2' }, '--env', '--format', 'json')
  expect([variables.status, JSON.parse(variables.stdout).map(({ line }) => line)]).toEqual([1, [5, 6]])
  const schema = await check(project, { SHOP_HOST: 'hunter2_host' }, '--env')
  expect([schema.status, schema.stdout]).toEqual([1, expect.stringContaining('is no host')])
  expect(variables.output + schema.output).not.toContain('hunter2')
})

test('--env reads the environment and the overrides that .env chooses, for that page alone', async () => {
  const project = createProject({
    'a.config.md': '<!-- mdconfig dotenv variables values=typed environments=live overrides=${EXTRA} -->\n- port: 80',
    'a.config.live.md': '- port: ${LIVE_PORT}',
    'b.config.md': '<!-- mdconfig variables -->\n- name: ${SHOP_NAME}',
    'extra.json': '{ "port": "hunter2" }',
    '.env': 'MDCONFIG_ENV=live\nSHOP_NAME=hunter2',
  })
  const missing = await check(project, {}, '--env', '--format', 'json')
  expect(JSON.parse(missing.stdout).map(({ file, code }) => [file, code])).toEqual([
    ['a.config.live.md', 'missing-variable'],
    ['b.config.md', 'missing-variable'],
  ])
  expect((await check(project, {}, '--env', '--environment', 'default', 'a.config.md')).status).toBe(0)

  project.write({ '.env.live': 'LIVE_PORT=1\nEXTRA=extra.json' })
  const override = await check(project, {}, '--env', 'a.config.md')
  expect([override.status, override.stdout]).toEqual([1, expect.stringContaining('extra.json')])
  expect(override.output).not.toContain('hunter2')
})
