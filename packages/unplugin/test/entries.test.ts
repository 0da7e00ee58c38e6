import { expect, test } from 'vitest'
import { createProject, printed, utf16 } from '../../../test/support/project.mjs'

const HOSTS = ['vite', 'rollup', 'rolldown', 'esbuild', 'webpack', 'rspack', 'bun']

test('each entry loads with require(), and refuses a misspelt option at once', async () => {
  const script = `console.log(JSON.stringify(${JSON.stringify(HOSTS)}.map((host) => {
    const mdconfig = require('mdconfig/' + host)
    try { mdconfig({ valuse: 'typed' }) } catch (error) { return [typeof mdconfig(), typeof mdconfig.default(), error.message] }
  })))`
  const result = await createProject({ 'script.cjs': script }).node('script.cjs')
  const message = expect.stringMatching(/bad-option: there is no option "valuse"; use one of edition, values,/)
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

test('esbuild bundles a config for an ES5 target', async () => {
  const project = createProject(
    {
      'app.config.md': '<!-- mdconfig schema=./app.schema.js -->\nat: 1',
      'app.schema.js':
        "export default { '~standard': { version: 1, vendor: 'test', validate: () => ({ value: { at: new Date(0) } }) } }",
      'main.js': "import config from './app.config.md'\nconsole.log(JSON.stringify(config))",
      'build.js': `import { build } from 'esbuild'
        import mdconfig from 'mdconfig/esbuild'
        await build({ entryPoints: ['main.js'], bundle: true, target: 'es5', outfile: 'out.js', plugins: [mdconfig()] })`,
    },
    ['esbuild'],
  )
  expect((await project.node('build.js')).stderr).toBe('')
  expect(printed(await project.node('out.js'))).toEqual({ at: '1970-01-01T00:00:00.000Z' })
})
