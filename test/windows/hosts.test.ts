import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { layerScenarios } from '../support/layer-scenarios.mjs'
import { createProject, printed, ROOT } from '../support/project.mjs'
import { expectOverrides, OVERRIDE_FILES } from '../support/settings-scenario.mjs'

const MAIN = "import config from './app.config.md'\nconsole.log(JSON.stringify(config))"

describe.each(['esbuild', 'vite'])('%s', (host) => layerScenarios(host))

test('Vite finds a public variable that is set in another case', async () => {
  const project = createProject({
    'app.config.md':
      '<!-- mdconfig variables public=API_URL,THEME -->\n\n- api: ${API_URL:-none}\n- theme: ${THEME:-none}',
    '.env': 'theme=dark',
    'main.js': MAIN,
  })
  await project.run(process.execPath, [join(ROOT, 'test/support/build.mjs'), 'vite', '{}'], { env: { Api_Url: 'set' } })
  expect(printed(await project.node('out/main.mjs'))).toEqual({ api: 'set', theme: 'dark' })
})

describe('Jest', () => {
  const settings = (options) => ({
    'jest.config.json': {
      cacheDirectory: '<rootDir>/.cache',
      transform: { '\\.config\\.md$': ['mdconfig/jest', options] },
    },
  })
  const ARGS = [
    '--experimental-vm-modules',
    join(ROOT, 'node_modules/jest/bin/jest.js'),
    '--runInBand',
    '--no-watchman',
  ]

  test('keeps its options where the drive is spelt as VS Code spells it', async () => {
    const project = createProject({
      ...settings({ keys: 'camel' }),
      'package.json': { type: 'module', mdconfig: { values: 'typed' } },
      'app.config.md': '- Max Size: 1',
      'a.test.js': `import config from './app.config.md'\ntest('value', () => expect(config).toEqual({ maxSize: 1 }))`,
    })
    const cwd = project.root.replace(/^[A-Z]:/, (drive) => drive.toLowerCase())
    const { status, output } = await project.run(process.execPath, ARGS, { cwd })
    expect(status, output).toBe(0)
  })

  test('reads a settings table with overrides', async () => {
    const project = createProject({
      ...OVERRIDE_FILES,
      ...settings({}),
      'a.test.js': `${OVERRIDE_FILES['main.js']}\ntest('loads', () => {})`,
    })
    await expectOverrides((env) => project.run(process.execPath, ARGS, { env }))
  })
})
