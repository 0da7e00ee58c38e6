import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, ROOT } from '../support/project.mjs'

test("Vitest's module cache sees a layer, the environment and a public variable, and holds no value", async () => {
  const project = createProject(
    {
      'vite.config.js': `import mdconfig from 'mdconfig/vite'
        const experimental = { fsModuleCache: true, fsModuleCachePath: import.meta.dirname + '/cache' }
        export default { plugins: [mdconfig()], test: { experimental } }`,
      'app.config.md': `<!-- mdconfig environments=test,live variables public=API -->\na: base\napi: \${API}`,
      'app.config.test.md': 'a: test',
      'app.config.live.md': 'a: live',
      'app.test.js': `import { writeFileSync } from 'node:fs'
        import { test } from 'vitest'
        import config from './app.config.md'
        test('writes', () => writeFileSync('seen.json', JSON.stringify(config)))`,
    },
    ['vitest'],
  )
  async function seen(env) {
    const args = [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run']
    const { status, output } = await project.run(process.execPath, args, { env })
    expect(status, output).toBe(0)
    return JSON.parse(project.read('seen.json'))
  }
  expect(await seen({ API: 'api-one' })).toEqual({ a: 'test', api: 'api-one' })
  project.write({ 'app.config.test.md': 'a: edited' })
  expect(await seen({ API: 'api-one' })).toEqual({ a: 'edited', api: 'api-one' })
  expect(await seen({ API: 'api-two', MDCONFIG_ENV: 'live' })).toEqual({ a: 'live', api: 'api-two' })

  const cached = readdirSync(project.path('cache'))
    .map((name) => project.read(`cache/${name}`))
    .join()
  expect(cached).toContain('seen.json')
  expect(cached).not.toMatch(/api-(?:one|two)/)
})
