import { expect, test } from 'vitest'
import { createProject, printed } from '../support/project.mjs'
import { tool } from '../support/tools.mjs'

test('webpack 5.91, which has no import attributes, bundles a server that requires a settings table', async () => {
  const project = createProject({
    'env.config.md':
      '<!-- mdconfig settings=only -->\n\n| Variable | Type | Default |\n|-|-|-|\n| PORT | port | 3000 |',
    'main.cjs': "console.log(JSON.stringify(require('./env.config.md').PORT))",
    'build.cjs': `const webpack = require(${JSON.stringify(tool('webpack-5.91'))})
      const mdconfig = require('mdconfig/webpack')
      const output = { filename: 'main.cjs' }
      webpack({ mode: 'none', target: 'node', entry: './main.cjs', output, plugins: [mdconfig()] }, (error, stats) => {
        if (error) throw error
        console.log(JSON.stringify(stats.toJson({ all: false, errors: true }).errors))
      })`,
  })
  expect(printed(await project.node('build.cjs'))).toEqual([])
  expect(printed(await project.run(process.execPath, ['dist/main.cjs'], { env: { PORT: '8080' } }))).toBe(8080)
})
