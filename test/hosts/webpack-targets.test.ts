import { expect, test } from 'vitest'
import { createProject, printed } from '../support/project.mjs'
import { tool } from '../support/tools.mjs'

const BROWSERS = ['web', 'webworker', 'electron-renderer', 'nwjs', 'web+node', 'node+electron-renderer']
const SERVERS = ['node', 'electron-main', 'es2022', 'none', 'node/child']

/** Builds for each target with one plugin, and prints those that were refused. `child` uses a child compiler. */
const script = (host: string) => `import create from '${host === 'rspack' ? '@rspack/core' : host}'
  import mdconfig from 'mdconfig/${host}'
  const plugin = mdconfig()
  const child = (compiler) =>
    compiler.hooks.make.tapAsync('child', (compilation, done) => {
      const entry = new compiler.webpack.EntryPlugin(compiler.context, './main.js', { name: 'child' })
      compilation.createChildCompiler('child', { filename: 'child.mjs' }, [entry]).runAsChild((error) => done(error))
    })
  const refused = []
  for (const name of process.argv.slice(2)) {
    const [target, isChild] = name.split('/')
    const compiler = create({
      mode: 'none',
      target: target.includes('+') ? target.split('+') : target !== 'none' && target,
      entry: isChild ? './empty.js' : './main.js',
      experiments: { outputModule: true },
      output: { module: true, chunkFormat: 'module', filename: name + '.mjs' },
      plugins: isChild ? [plugin, child] : [plugin],
    })
    const stats = await new Promise((resolve, reject) => compiler.run((error, stats) => error ? reject(error) : resolve(stats)))
    const text = stats.toString({ all: false, errors: true, children: true })
    if (text.includes('app.config.md:2:13 error secret-in-browser')) refused.push(name)
    else if (stats.hasErrors()) throw new Error(name + text)
  }
  console.log(JSON.stringify(refused))`

const projectFor = (host: string) =>
  createProject(
    {
      'app.config.md': `<!-- mdconfig variables -->\n- password: \${PASSWORD}`,
      'main.js': "import { password } from './app.config.md'\nconsole.log(JSON.stringify(password))",
      'empty.js': '',
      'build.js': script(host),
    },
    ['webpack', '@rspack/core'],
  )

test.each(['webpack', 'rspack'])('%s refuses a secret for each target that may run in a browser', async (host) => {
  expect(printed(await projectFor(host).node('build.js', ...BROWSERS, ...SERVERS))).toEqual(BROWSERS)
})

test("webpack's universal target is a browser, and Deno reads a secret as it runs", async () => {
  const project = projectFor('webpack')
  const browsers = ['universal', 'universal+es2022', 'web+deno']
  expect(printed(await project.node('build.js', ...browsers, 'deno', 'node+deno', 'bun'))).toEqual(browsers)
  const env = { PASSWORD: 'late', DENO_NO_UPDATE_CHECK: '1', DENO_DIR: project.path('deno') }
  const args = ['run', '--allow-env', 'dist/deno.mjs']
  expect(printed(await project.run(tool('@deno/linux-x64-glibc/deno'), args, { env }))).toBe('late')
})

test("webpack's development bundle has the error about a secret, but not the secret", async () => {
  const project = createProject(
    {
      'app.config.md':
        '<!-- mdconfig settings -->\n\n| Setting | Type | Default |\n|-|-|-|\n| token | secret | hunter2 |',
      'main.js': "import { token } from './app.config.md'\nconsole.log(token)",
      'build.js': `import { readFileSync } from 'node:fs'
        import webpack from 'webpack'
        import mdconfig from 'mdconfig/webpack'
        webpack({ mode: 'development', entry: './main.js', plugins: [mdconfig()] }, () => {
          console.log(JSON.stringify(readFileSync('dist/main.js', 'utf8')))
        })`,
    },
    ['webpack'],
  )
  const bundle = printed(await project.node('build.js'))
  expect(bundle).toContain('secret-in-browser')
  expect(bundle).not.toContain('hunter2')
})
