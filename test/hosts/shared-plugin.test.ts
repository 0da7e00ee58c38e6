import { expect, test } from 'vitest'
import { createProject, printed } from '../support/project.mjs'

const FILES = {
  'app.config.md': `<!-- mdconfig variables -->\n- password: \${PASSWORD}`,
  'main.js': "import { password } from './app.config.md'\nconsole.log(JSON.stringify(password))",
}
const REFUSED = expect.stringContaining('app.config.md:2:13 error secret-in-browser')

test('each of the parallel Rolldown builds that share a plugin has its own platform', async () => {
  const script = `import { build, rolldown } from 'rolldown'
    import mdconfig from 'mdconfig/rolldown'
    const config = { input: 'main.js', plugins: [mdconfig()] }
    const outcomes = (builds) => Promise.all(builds.map((built) => built.then(() => 'built', ({ message }) => message)))
    const buildFor = (platform) => build({ ...config, platform, output: { file: platform + '.mjs' } })
    // With no platform, the format of each output decides it.
    const bundle = await rolldown(config)
    console.log(JSON.stringify([
      await outcomes(['browser', 'node'].map(buildFor)),
      await outcomes(['node', 'browser'].map(buildFor)),
      await outcomes(['esm', 'cjs'].map((format) => bundle.generate({ format }))),
    ]))`
  const project = createProject({ ...FILES, 'build.js': script }, ['rolldown'])
  expect(printed(await project.node('build.js'))).toEqual([
    [REFUSED, 'built'],
    ['built', REFUSED],
    [REFUSED, 'built'],
  ])
  expect(printed(await project.run(process.execPath, ['node.mjs'], { env: { PASSWORD: 'late' } }))).toBe('late')
})

test.each(['rollup', 'rolldown'])('each of the parallel %s builds that share a plugin is warned', async (host) => {
  const script = `import { ${host} as bundle } from '${host}'
    import mdconfig from 'mdconfig/${host}'
    const plugins = [mdconfig()]
    async function warningsOfBuild() {
      const warnings = []
      await (await bundle({ input: 'main.js', plugins, onwarn: ({ message }) => warnings.push(message) })).generate({})
      return warnings
    }
    console.log(JSON.stringify(await Promise.all([warningsOfBuild(), warningsOfBuild()])))`
  const project = createProject({ ...FILES, 'app.config.md': 'password:1', 'build.js': script }, [host])
  const once = [expect.stringContaining('warning no-space')]
  expect(printed(await project.node('build.js'))).toEqual([once, once])
})

test('each of the parallel esbuild builds that share a plugin has its own root', async () => {
  const script = `import { resolve } from 'node:path'
    import { build } from 'esbuild'
    import mdconfig from 'mdconfig/esbuild'
    const plugins = [mdconfig({ include: 'settings/*.md' })]
    const buildIn = (folder) =>
      build({ absWorkingDir: resolve(folder), entryPoints: ['main.js'], bundle: true, outfile: 'out.cjs', plugins })
    await Promise.all(['one', 'two'].map(buildIn))`
  const main = "import { name } from './settings/app.md'\nconsole.log(JSON.stringify(name))"
  const project = createProject({ 'build.mjs': script }, ['esbuild'])
  // Globs start from the bundler's root only where there is no package.
  project.remove('package.json')
  for (const name of ['one', 'two'])
    project.write({ [`${name}/main.js`]: main, [`${name}/settings/app.md`]: `name: ${name}` })
  const { status, output } = await project.node('build.mjs')
  expect(status, output).toBe(0)
  for (const name of ['one', 'two']) expect(printed(await project.node(`${name}/out.cjs`))).toBe(name)
})
