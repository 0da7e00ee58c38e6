import { expect, test } from 'vitest'
import { createProject, printed, ROOT } from '../support/project.mjs'

test('a workspace package exports a config with its options and type, to tsc and a bundler', async () => {
  const project = createProject(
    {
      'settings/package.json': {
        name: '@shop/settings',
        type: 'module',
        exports: { types: './app.config.md.d.ts', default: './app.config.md' },
        mdconfig: { values: 'typed' },
      },
      'settings/app.config.md': 'port: 80',
      'tsconfig.json': {
        compilerOptions: { module: 'preserve', strict: true, noEmit: true, types: [] },
        files: ['main.ts'],
      },
      'main.ts': `import config, { type Config } from '@shop/settings'
        const port: Config['port'] = config.port + 1
        console.log(port)`,
      'build.js': `import { build } from 'esbuild'
        import mdconfig from 'mdconfig/esbuild'
        await build({ entryPoints: ['main.ts'], bundle: true, outfile: 'out.js', plugins: [mdconfig()] })`,
    },
    ['esbuild'],
  )
  project.link('@shop/settings', project.path('settings'))
  const tsc = () => project.node(`${ROOT}node_modules/typescript/bin/tsc`)

  expect((await project.cli('types')).status).toBe(0)
  expect(await project.node('build.js')).toMatchObject({ status: 0, output: '' })
  expect(printed(await project.node('out.js'))).toBe(81)
  expect(await tsc()).toMatchObject({ status: 0, output: '' })
  project.write({ 'main.ts': project.read('main.ts').replace('config.port', 'config.prot') })
  expect((await tsc()).output).toContain("Property 'prot' does not exist")
})
