import { expect, test } from 'vitest'
import { createProject } from '../support/project.mjs'
import { tool } from '../support/tools.mjs'

// The bundlers run `expectPublicColumn` with their other scenarios.
test('Jest gives publicConfig to require()', async () => {
  const project = createProject({
    'package.json': { type: 'commonjs', mdconfig: { edition: 2027 } },
    'env.config.md': '| Variable | Default | Public |\n|-|-|-|\n| `SITE` | `shop` | yes |\n| `PORT` | `1` | |\n',
    'jest.config.json': { cacheDirectory: '<rootDir>/.cache', transform: { '\\.config\\.md$': 'mdconfig/jest' } },
    'a.test.js': `const config = require('./env.config.md')
      test('loads', () => {
        expect(config).toEqual({ SITE: 'given', PORT: 1 })
        expect(config.publicConfig).toEqual({ SITE: 'given' })
      })`,
  })
  const args = [tool('jest/bin/jest.js'), '--runInBand', '--no-watchman']
  const { status, output } = await project.run(process.execPath, args, { env: { SITE: 'given' } })
  expect(status, output).toBe(0)
})
