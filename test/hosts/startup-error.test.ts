import { buildSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { condaNode, NODE_24 } from '../support/conda-node.mjs'
import { createProject } from '../support/project.mjs'

const HOOK = ['--import', 'mdconfig/register']
const LIST =
  'MdConfigError: a.config.md:5:3 error missing-variable: WORKERS is not set\n  hint: set it to a whole number\n'
const FILES = {
  'a.config.md':
    '<!-- mdconfig settings=only -->\n\n| Variable | Type | Default |\n| - | - | - |\n| WORKERS | int | required |\n',
  'import.mjs': "import './a.config.md'",
  'require.cjs': "require('./a.config.md')",
  'await.mjs': "await null\nawait import('./a.config.md')",
  'load.mjs': "import { loadConfig } from 'mdconfig/node'\nloadConfig('a.config.md')",
  'listener.mjs': "process.on('uncaughtException', (error) => console.log(error.name))\nawait import('./a.config.md')",
  'other.mjs': "await import('./a.config.md').catch(() => {})\nthrow new Error('of the app')",
}

describe.each(['20.19.3', NODE_24, '26.10.0'])('on Node %s', (version) => {
  const run = (project, ...args) => project.run(condaNode(version), args)

  test.each(['import.mjs', 'require.cjs', 'await.mjs', 'load.mjs'])('%s prints only the list', async (main) => {
    expect(await run(createProject(FILES), ...HOOK, main)).toMatchObject({ status: 1, stdout: '', stderr: LIST })
  })

  test('a minified bundle prints only the list', async () => {
    const project = createProject(FILES)
    const { compileFile } = await import('../../packages/parser/src/node.ts')
    const contents = compileFile(project.path('a.config.md'), { runtime: 'server' }).compiled.module().code
    buildSync({ stdin: { contents }, bundle: true, minify: true, platform: 'node', outfile: project.path('out.cjs') })
    expect(await run(project, 'out.cjs')).toMatchObject({ status: 1, stdout: '', stderr: LIST })
  })

  test("the app's own listener and its other errors are left alone", async () => {
    const project = createProject(FILES)
    expect(await run(project, ...HOOK, 'listener.mjs')).toMatchObject({ stdout: 'MdConfigError\n', stderr: '' })
    expect((await run(project, ...HOOK, 'other.mjs')).stderr).toMatch(/Error: of the app\n +at /)
  })
})
