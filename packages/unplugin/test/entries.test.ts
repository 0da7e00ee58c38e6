import { expect, test } from 'vitest'
import { createProject, printed, utf16 } from '../../../test/support/project.mjs'

const HOSTS = ['vite', 'rollup', 'rolldown', 'esbuild', 'webpack', 'rspack', 'bun']

test('each entry loads with require(), and refuses a misspelt option at once', async () => {
  const script = `console.log(JSON.stringify(${JSON.stringify(HOSTS)}.map((host) => {
    const mdconfig = require('mdconfig/' + host)
    try { mdconfig({ valuse: 'typed' }) } catch (error) { return [typeof mdconfig(), typeof mdconfig.default(), error.message] }
  })))`
  const result = await createProject({ 'script.cjs': script }).node('script.cjs')
  const message = expect.stringMatching(/bad-option: there is no option "valuse"; use one of values,/)
  expect(printed(result)).toEqual(HOSTS.map(() => ['object', 'object', message]))
  expect(result.stderr).toBe('')
})

test("the plain loader works in a CommonJS webpack config, and gets the file's bytes", async () => {
  const project = createProject(
    {
      'app.config.md': utf16('port: 80'),
      'main.js': "import config from './app.config.md'\nconsole.log(JSON.stringify(config))",
      'build.cjs': `require('webpack')({
        mode: 'none',
        entry: './main.js',
        module: { rules: [{ test: /\\.config\\.md$/, loader: 'mdconfig/loader', options: { values: 'typed' } }] },
      }, (error, stats) => console.log(JSON.stringify(error ?? stats.toJson().errors)))`,
    },
    ['webpack'],
  )
  expect(printed(await project.node('build.cjs'))).toEqual([])
  expect(printed(await project.node('dist/main.js'))).toEqual({ port: 80 })
})
