import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, printed, ROOT } from '../support/project.mjs'
import { expectOverrides, expectSettings, OVERRIDE_FILES, SETTINGS_FILES } from '../support/settings-scenario.mjs'

/** No Node that runs here is new enough to be given the hook in its own thread, though 22 has all that it needs. */
const AS_LATER = "data:text/javascript,Object.defineProperty(process.versions,'node',{value:'22.22.3'})"

describe.each([
  ['node-20', 'node-20', []],
  ['node-22', 'node-22', []],
  ['node-22 with the synchronous hook', 'node-22', ['--import', AS_LATER]],
])('%s', (_, name, flags) => {
  const runIn =
    (project) =>
    (env, main = 'main.js') =>
      project.run(join(ROOT, name, 'node.exe'), [...flags, '--import', 'mdconfig/register', main], { env })

  test('reads a settings table', () => expectSettings(runIn(createProject(SETTINGS_FILES))))

  test('reads overrides', () => expectOverrides(runIn(createProject(OVERRIDE_FILES))))

  test('import and require() apply a schema in TypeScript, and an error has the line', async () => {
    const project = createProject({
      'src/app.config.md': '<!-- mdconfig variables schema=./app.schema.ts -->\n\n- wait: ${WAIT:-5}\n- size: 1',
      'src/app.schema.ts':
        "import { z } from 'zod'\nexport default z.object({ wait: z.coerce.number(), size: z.coerce.number() })",
      'main.js': "import config from './src/app.config.md'\nconsole.log(JSON.stringify(config))",
      'main.cjs': "console.log(JSON.stringify(require('./src/app.config.md')))",
    })
    // Under the synchronous hook this Node fails in CommonJS, which is why it is not given that hook.
    for (const main of flags.length > 0 ? ['main.js'] : ['main.js', 'main.cjs'])
      expect(printed(await runIn(project)({ WAIT: '6' }, main))).toEqual({ wait: 6, size: 1 })
    project.write({ 'src/app.config.md': project.read('src/app.config.md').replace('size: 1', 'size: x') })
    expect((await runIn(project)({})).stderr).toContain('src/app.config.md:4:9 error schema: size')
  })

  test('the cache keeps one module for all environments, and sees an edit', async () => {
    const project = createProject({
      'node_modules/.keep': '',
      'app.config.md': '<!-- mdconfig environments=live -->\n\n- a: 1',
      'app.config.live.md': '- a: 2',
      'main.js': "import config from './app.config.md'\nconsole.log(config.a)",
    })
    const run = async (env) => printed(await runIn(project)(env))
    expect([await run({}), await run({ mdconfig_env: 'live' }), await run({})]).toEqual([1, 2, 1])
    expect(readdirSync(project.path('node_modules/.cache/mdconfig'))).toHaveLength(1)
    project.write({ 'app.config.live.md': '- a: 3' })
    expect(await run({ mdconfig_env: 'live' })).toBe(3)
  })

  test("a variable's name has no case: in the hook's thread, in a worker, and in a copy for loadConfig", async () => {
    const project = createProject({
      'app.config.md':
        '<!-- mdconfig settings variables environments=production overrides=${SHOP_CONFIG} -->\n\n- a: base\n- b: base\n- c: ${SHOP_C:-}\n\n| Variable |\n| - |\n| SHOP_D |',
      'app.config.production.md': '- a: layer',
      'shop.yml': 'b: override',
      'main.js': "import config from './app.config.md'\nconsole.log(JSON.stringify(config))",
      'worker.js': "import { Worker } from 'node:worker_threads'\nnew Worker('./main.js')",
      'load.js':
        "import { loadConfig } from 'mdconfig/node'\nconsole.log(JSON.stringify(loadConfig('app.config.md', { env: { ...process.env } })))",
    })
    const env = { node_env: 'production', shop_config: 'shop.yml', Shop_C: 'c', shop_d: 'd' }
    for (const main of ['main.js', 'worker.js', 'load.js'])
      expect(printed(await runIn(project)(env, main)), main).toEqual({ a: 'layer', b: 'override', c: 'c', SHOP_D: 'd' })
  })
})
