import { transformSync } from 'esbuild'
import { expect, test } from 'vitest'
import { createProject, printed } from '../../../test/support/project.mjs'
import { compile } from '../../parser/src/compile.ts'

const CONFIG = '<!-- mdconfig variables -->\n- password: ${DB_PASSWORD}'

test('a build script that tsx runs as CommonJS writes the same bundle as Node does', async () => {
  const script = `const { build } = require('esbuild')
    const mdconfig = require('mdconfig/esbuild')
    build({ entryPoints: ['main.js'], bundle: true, platform: 'node', outfile: process.argv[2], plugins: [mdconfig()] })`
  const project = createProject(
    {
      'package.json': {},
      'app.config.md': CONFIG,
      'main.js': "import config from './app.config.md'\nconsole.log(JSON.stringify(config))",
      'build.js': script,
      'build.ts': script,
    },
    ['esbuild', 'tsx'],
  )
  await Promise.all([project.node('build.js', 'node.js'), project.node('--import', 'tsx', 'build.ts', 'tsx.js')])
  expect(project.read('tsx.js')).toBe(project.read('node.js'))
  const result = await project.run(process.execPath, ['tsx.js'], { env: { DB_PASSWORD: 'x' } })
  expect(printed(result)).toEqual({ password: 'x' })
})

test('one variable adds under 4,100 bytes to a minified module, and no reader that it does not need', () => {
  const { code } = compile(CONFIG).compiled.module()
  expect(transformSync(code, { minify: true, format: 'esm' }).code.length).toBeLessThan(4100)
  expect(code).not.toMatch(/Number|~standard/)
})
