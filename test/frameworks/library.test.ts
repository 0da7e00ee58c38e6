import { expect, test } from 'vitest'
import { CONFIG, frameworkProject, recipe } from './framework.mjs'

const BUNDLER = { module: 'preserve' }
const NODE = { module: 'nodenext', allowArbitraryExtensions: true }

const library = (tool, options, specifier = './app.config.md') =>
  frameworkProject({
    [`${tool}.config.js`]: recipe(`${tool}.config.js`),
    'tsconfig.json': { compilerOptions: { strict: true, target: 'es2022', ...options }, include: ['src'] },
    'src/app.config.md': CONFIG,
    'src/index.ts': `import config from '${specifier}'
      export { default as config, type Config } from '${specifier}'
      export const inferred = config.port`,
  })

/** Uses the library as it is published: without its source. */
async function expectPublished(project, entry) {
  project.remove('src')
  project.remove('tsconfig.json')
  project.write({
    'use.ts': `import { type Config, config, inferred } from './dist/${entry}'
      const whole: Config = config
      console.log(JSON.stringify([whole, inferred]))`,
    'misspelt.ts': `import { type Config, config, inferred } from './dist/${entry}'
      export const all = [config.titel, (config as Config).prot, inferred.toFxed]`,
  })
  expect(JSON.parse(await project.passes('node use.ts'))).toEqual([{ title: 'Corner shop', port: 8080 }, 8080])
  const output = await project.fails('tsc --noEmit --strict --module nodenext use.ts misspelt.ts')
  expect(output.trim().split('\n')).toEqual(
    ['titel', 'prot', 'toFxed'].map((key) => expect.stringContaining(`'${key}' does not exist`)),
  )
}

test.each([
  ['app.config.md.d.ts', 'esm', BUNDLER, 'index.mjs'],
  ['app.config.d.md.ts', 'esm', NODE, 'index.mjs'],
  ['app.config.d.md.ts', 'cjs', NODE, 'index.cjs'],
])('tsdown publishes the types of %s as %s, on a first build and a second', async (_, format, options, entry) => {
  const project = library('tsdown', options)
  const types = `dist/${entry.replace(/(.)js$/, 'd.$1ts')}`
  await project.passes(`tsdown --format ${format}`)
  const first = project.read(types)
  expect(first).not.toContain('mdconfig')
  await project.passes(`tsdown --format ${format}`)
  expect(project.read(types)).toBe(first)
  await expectPublished(project, entry)
})

test('tsup publishes the types of app.config.md.d.ts', async () => {
  const project = library('tsup', BUNDLER)
  await project.passes('mdconfig types && tsup')
  await expectPublished(project, 'index.js')
})

test('tsup publishes the types of a built module under nodenext', async () => {
  const project = library('tsup', NODE, './app.config.md.js')
  await project.passes('mdconfig build && tsup')
  await expectPublished(project, 'index.js')
})

test('tsdown refuses a secret in a browser build that shares its plugin with a build for Node', async () => {
  const project = frameworkProject({
    'tsdown.config.js': `import mdconfig from 'mdconfig/rolldown'
      const plugins = [mdconfig()]
      export default process.env.PLATFORMS.split(',').map((platform) => ({ entry: 'main.js', outDir: platform, platform, plugins }))`,
    'app.config.md': `<!-- mdconfig variables -->\n- password: \${PASSWORD}`,
    'main.js': "export { password } from './app.config.md'",
  })
  for (const platforms of ['browser,node', 'node,browser'])
    expect(await project.fails(`PLATFORMS=${platforms} tsdown`)).toContain('error secret-in-browser')
  await project.passes('PLATFORMS=neutral,node tsdown')
})
