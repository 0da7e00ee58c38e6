import { expect, test } from 'vitest'
import { createProject, printed } from '../support/project.mjs'
import { tool } from '../support/tools.mjs'

test.each(['jest-29', 'jest'])('CommonJS tests in %s can require every library entry', async (name) => {
  const project = createProject({
    'package.json': { jest: { transform: {}, cacheDirectory: '<rootDir>/.cache' } },
    'app.config.md': '<!-- mdconfig values=typed -->\n\n- a: 0\n- b: 0\n- c: 0',
    'a.json': '{ "a": 1 }',
    'b.yaml': 'b: 2',
    'c.toml': 'c = 3',
    'a.test.js': `const { MdConfigError, parse } = require('mdconfig')
      const { loadConfig } = require('mdconfig/node')
      test('loads', async () => {
        expect(loadConfig('app.config.md', { overrides: ['a.json', 'b.yaml', 'c.toml'] })).toEqual({ a: 1, b: 2, c: 3 })
        expect(() => loadConfig('app.config.md', { overrides: ['missing.json'] })).toThrow(MdConfigError)
        expect(parse(await require('mdconfig/convert').convert('a: b', 'yaml'))).toEqual({ a: 'b' })
        expect(parse(require('mdconfig/edit').set('- a: b', ['a'], 'c'))).toEqual({ a: 'c' })
        expect(require('mdconfig/compile').compile).toBeInstanceOf(Function)
        expect(require('mdconfig/runtime').fillWithOverrides).toBeInstanceOf(Function)
      })`,
  })
  const { status, output } = await project.node(tool(`${name}/bin/jest.js`), '--runInBand', '--no-watchman')
  expect(status, output).toBe(0)
})

test('Node gives require() and import the same copy of the library', async () => {
  const project = createProject({
    'main.cjs': `import('mdconfig').then(({ MdConfigError }) => console.log(MdConfigError === require('mdconfig').MdConfigError))`,
  })
  expect(printed(await project.node('main.cjs'))).toBe(true)
})
