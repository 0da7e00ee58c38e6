import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, printed, ROOT } from '../../../test/support/project.mjs'

const sections = readFileSync(join(ROOT, 'docs/migrating.md'), 'utf8').split(/^## From /m)

/** The fenced blocks of a section that have a file's name after their language. */
function filesOf(title) {
  const blocks = sections.find((text) => text.startsWith(title)).matchAll(/^```\w+ (\S+)\n(.*?)^```$/gms)
  return Object.fromEntries(Array.from(blocks, ([, name, text]) => [name, text]))
}

test.each([
  ['dotenv', { '.env': 'API_URL=https://a.example\nPORT=81' }, [{}, { PORT: '82', LOG_LEVEL: 'debug' }]],
  [
    'convict',
    { 'shop.json': { port: 81, db: { pool: 8 } } },
    [{}, { SHOP_CONFIG: 'shop.json' }, { SHOP_CONFIG: 'shop.json', PORT: '82', DB_PASSWORD: 'x' }],
  ],
  [
    'node-config',
    {
      'before.cjs': "module.exports = require('config').util.toObject()",
      'config/local.json': { port: 81, db: { pool: 8 } },
    },
    [{}, { NODE_ENV: 'production' }, { PORT: '82' }],
  ],
])('the example for %s gives what the real library gives', async (title, files, envs) => {
  const project = createProject({ '.env': '', ...files, ...filesOf(title) }, ['dotenv', 'envalid', 'convict', 'config'])
  const read = async (file, env, ...flags) =>
    printed(
      await project.run(
        process.execPath,
        [...flags, '--input-type=commonjs', '-p', `JSON.stringify(require('./${file}'))`],
        { env },
      ),
    )
  const values = []
  for (const env of envs) {
    values.push(await read('before.cjs', env))
    expect(await read('app.config.md', env, '--env-file=.env', '-r', 'mdconfig/register')).toEqual(values.at(-1))
  }
  expect(new Set(values.map((value) => JSON.stringify(value))).size).toBe(envs.length)
})
