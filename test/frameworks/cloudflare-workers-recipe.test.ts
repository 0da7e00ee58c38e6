import { expect, test } from 'vitest'
import { filesContaining } from '../support/project.mjs'
import { ENV, freePort } from './framework.mjs'
import { expectTypeCheck, freshClone } from './server-recipe.mjs'

const RECIPE = 'cloudflare-workers'
const HOST = '127.0.0.1'

/** Keeps Wrangler off the network, and away from the user's login. Its banner would check for an update. */
function offline(project) {
  return {
    ...ENV,
    WRANGLER_SEND_METRICS: 'false',
    WRANGLER_SEND_ERROR_REPORTS: 'false',
    WRANGLER_HIDE_BANNER: 'true',
    CLOUDFLARE_CF_FETCH_ENABLED: 'false',
    CLOUDFLARE_API_TOKEN: undefined,
    CLOUDFLARE_API_KEY: undefined,
    HOME: project.path('.wrangler/home'),
    XDG_CONFIG_HOME: project.path('.wrangler/home'),
  }
}

async function startWrangler(project, args = []) {
  const port = await freePort()
  const local = ['--local', '--ip', HOST, '--port', port, '--inspector-ip', HOST, '--inspector-port', await freePort()]
  const running = project.start('npm', ['run', 'dev', '--', ...args, ...local], { env: offline(project) })
  await running.sees('Ready on')
  const request = (path) => fetch(`http://${HOST}:${port}${path}`)
  const json = async (path) => (await request(path)).json()
  return { running, request, json }
}

test('development reads .env, and reloads after an edit of the table', async () => {
  const project = freshClone(RECIPE)
  project.write({ '.env': project.dotenv })
  const { json } = await startWrangler(project)
  expect(await json('/')).toEqual({ database: 'localhost', port: 5432 })
  expect(await json('/env.json')).toEqual({ API_URL: 'http://localhost:4000' })
  expect(filesContaining(project.root, 'dev-password')).toEqual([project.path('.env')])

  await project.save({ 'src/env.config.md': project.read('src/env.config.md').replace('5432', '6543') })
  await expect.poll(() => json('/')).toEqual({ database: 'localhost', port: 6543 })
})

test('a unit test sets a variable', async () => {
  expect(await freshClone(RECIPE).passes('npm test')).toMatch(/\bpass 1\b/)
})

test('a fresh clone is checked and built without the secret, which each deployment then requires', async () => {
  const project = freshClone(RECIPE)
  const npm = (args, variables) => project.run('npm', args, { env: { ...offline(project), ...variables } })
  await expectTypeCheck(project)
  const build = await npm(['run', 'build'])
  expect(build.status, build.output).toBe(0)

  const deploy = ['run', 'deploy', '--', '--name', 'shop', '--dry-run']
  const stopped = await npm(deploy, { API_URL: 'https://api.example' })
  expect(stopped.status, stopped.output).toBe(1)
  expect(stopped.output).toContain('DATABASE_URL')
  expect(stopped.output).not.toContain('Total Upload')
  const accepted = await npm(deploy, { API_URL: 'https://api.example', DATABASE_URL: 'postgres://db/shop' })
  expect(accepted.status, accepted.output).toBe(0)
  expect(accepted.output).toContain('Total Upload')
  expect(accepted.output).toContain('env.API_URL')

  const startBuild = (...variables) =>
    startWrangler(project, ['dist/index.js', '--no-bundle', ...variables.flatMap((variable) => ['--var', variable])])
  for (const API_URL of ['https://api.staging.example', 'https://api.example']) {
    const { json, running } = await startBuild(`API_URL:${API_URL}`, 'DATABASE_URL:postgres://db/shop')
    expect(await json('/env.json')).toEqual({ API_URL })
    await running.stop()
  }

  const { request, running } = await startBuild('API_URL:https://api.example')
  expect((await request('/')).status).toBe(500)
  await running.sees('DATABASE_URL')
}, 300_000)
