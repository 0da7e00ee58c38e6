// biome-ignore-all lint/suspicious/noTemplateCurlyInString: These are a config's variables.

import { compileFile } from '@mdconfig/parser/node'
import { build as esbuild } from 'esbuild'
import { build as vite } from 'vite'
import { expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import esbuildPlugin from '../dist/esbuild.js'
import vitePlugin from '../dist/vite.js'

const TABLE = '| Variable | Type | Default |\n|-|-|-|\n| KEY | secret | required |\n'
const MOVE = 'move KEY to a separate config that only the server imports'
const COLUMN = `a Public column that marks the rows for the browser, or ${MOVE}`

test.each([
  ['settings', TABLE, `add edition=2027 and ${COLUMN}`],
  ['edition=2027', TABLE, `add ${COLUMN}`],
  ['edition=2027 export=function', TABLE, `add ${COLUMN}`],
  ['variables', '- key: ${KEY}', `${MOVE}. Only if every visitor may read the value, add public=KEY`],
])('with %s, the hint of secret-in-browser names what the page lacks', (options, body, hint) => {
  const project = createProject({ 'a.md': `<!-- mdconfig ${options} -->\n\n${body}` })
  const { diagnostics } = compileFile(project.path('a.md'), { runtime: 'browser' })
  expect(diagnostics).toMatchObject([{ code: 'secret-in-browser', hint }])
})

function buildWithVite(project, build) {
  return vite({ root: project.root, configFile: false, logLevel: 'silent', plugins: [vitePlugin()], build })
}

function buildWithEsbuild(project, options) {
  const plugins = [esbuildPlugin(options)]
  return esbuild({ entryPoints: [project.path('main.js')], bundle: true, write: false, logLevel: 'silent', plugins })
}

test.each([
  ['a Vite app', false, (project) => buildWithVite(project, {})],
  ['a Vite library', true, (project) => buildWithVite(project, { lib: { entry: 'main.js', formats: ['es'] } })],
  ["esbuild's default platform", true, (project) => buildWithEsbuild(project, {})],
  ["runtime: 'browser'", false, (project) => buildWithEsbuild(project, { runtime: 'browser' })],
])("for %s, it is %s that the hint suggests runtime: 'server'", async (_, isSuggested, build) => {
  const project = createProject({
    'a.config.md': `<!-- mdconfig settings -->\n\n${TABLE}`,
    'main.js': "export { default } from './a.config.md'",
    'index.html': '<script type="module" src="./main.js"></script>',
  })
  const error = await build(project).catch((thrown) => thrown)
  const text = error.message + JSON.stringify(error.errors?.map((item) => item.notes))
  expect(text).toContain(MOVE)
  expect(text.includes("runtime: 'server'")).toBe(isSuggested)
})
