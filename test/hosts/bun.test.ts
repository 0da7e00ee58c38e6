import { describe, expect, test } from 'vitest'
import { bundlerScenarios } from '../support/bundler-scenarios.mjs'
import { layerScenarios } from '../support/layer-scenarios.mjs'
import { createProject, printed, utf16 } from '../support/project.mjs'
import { expectOverrides, expectSettings, OVERRIDE_FILES, SETTINGS_FILES } from '../support/settings-scenario.mjs'
import { tool } from '../support/tools.mjs'

const bun = tool('@oven/bun-linux-x64/bin/bun')

describe('the bundler', () => {
  bundlerScenarios('bun', bun)
  layerScenarios('bun', bun)
})

describe('the runtime', () => {
  const run = (files) =>
    createProject({ 'bunfig.toml': 'preload = ["mdconfig/bun-preload"]', ...files }).run(bun, [
      '--no-install',
      'main.js',
    ])

  test("gives the value, and leaves other Markdown to Bun's loader", async () => {
    const result = await run({
      'app.config.md': utf16('a: é'),
      'other.config.md': 'b: 2',
      'README.md': '# Hi',
      'main.js': `import config from './app.config.md'
        import raw from './other.config.md?raw'
        import page from './README.md'
        console.log(JSON.stringify([config, require('./other.config.md').b, raw, page.trim()]))`,
    })
    expect(printed(result)).toEqual([{ a: 'é' }, '2', 'b: 2', '<h1>Hi</h1>'])
  })

  test('reads overrides', async () => {
    const project = createProject({ ...OVERRIDE_FILES, 'bunfig.toml': 'preload = ["mdconfig/bun-preload"]' })
    await expectOverrides((env) => project.run(bun, ['--no-install', 'main.js'], { env }))
  })

  test('reads a settings table', async () => {
    const project = createProject({ ...SETTINGS_FILES, 'bunfig.toml': 'preload = ["mdconfig/bun-preload"]' })
    await expectSettings((env) => project.run(bun, ['--no-install', 'main.js'], { env }))
  })

  test('fails at the line', async () => {
    const { status, stderr } = await run({ 'app.config.md': 'a: 1\na: 2', 'main.js': "import './app.config.md'" })
    expect(stderr).toContain('app.config.md:2:1 error duplicate-key')
    expect(status).toBe(1)
  })

  test.each(['--watch', '--hot'])('%s follows a config, its layer and its schema, after a bad start', async (flag) => {
    const project = createProject(
      {
        'bunfig.toml': 'preload = ["mdconfig/bun-preload"]',
        'app.config.md': 'a: 1\na: 2',
        'app.config.live.md': '',
        'app.schema.js':
          "import { z } from 'zod'\nexport default z.object({ a: z.string(), b: z.string().default('old') })",
        'main.js': "import { a, b } from './app.config.md'\nconsole.log(a, b)",
      },
      ['zod'],
    )
    const app = project.start(bun, ['--no-install', flag, 'main.js'], { env: { MDCONFIG_ENV: 'live' } })
    await app.sees('app.config.md:2:1 error duplicate-key')
    await project.save({ 'app.config.md': '<!-- mdconfig environments=live schema=./app.schema.js -->\na: fixed' })
    await app.sees('fixed old')
    await project.save({ 'app.config.live.md': 'a: layered' })
    await app.sees('layered old')
    await project.save({ 'app.schema.js': project.read('app.schema.js').replace('old', 'new') })
    await app.sees('layered new')
    await project.save({ 'app.config.md': 'b: 1\n\nb: 2' })
    await app.sees('app.config.md:3:1 error duplicate-key')
  })

  test('the Node hook says that it is the wrong one', async () => {
    const { stderr } = await run({ 'main.js': "import 'mdconfig/register'" })
    expect(stderr).toContain('Preload "mdconfig/bun-preload" instead')
  })
})
