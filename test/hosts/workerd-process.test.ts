import { expect, test } from 'vitest'
import { createProject } from '../support/project.mjs'
import { tool } from '../support/tools.mjs'

const TABLE = '| Variable | Type | Default |\n|-|-|-|\n| PORT | port | `80` |\n'
const WARNINGS = [
  'mdconfig: process.env is missing or empty, so add export=function to a.config.md, and pass it { env }',
  'mdconfig: process.env is missing or empty, so pass { env } to the function of b.config.md',
]

test.each([
  ['no process', '2025-01-01', [], 'undefined 80 80 8787', WARNINGS],
  ['an empty process.env', '2025-01-01', ['nodejs_compat'], 'object 80 80 8787', WARNINGS],
  ['its bindings in process.env', '2025-04-01', ['nodejs_compat'], 'object 8787 8787 8787', []],
])('a Worker with %s', async (_, date, flags, result, warnings) => {
  const project = createProject({
    'package.json': { type: 'module' },
    'a.config.md': `<!-- mdconfig settings -->\n\n${TABLE}`,
    'b.config.md': `<!-- mdconfig settings export=function -->\n\n${TABLE}`,
    'worker.js': `import config from './a.config.md.js'
      import load from './b.config.md.js'
      export default {
        test(_, env) {
          load()
          console.log(['result', typeof process, config.PORT, load().PORT, load({ env }).PORT].join(' '))
        },
      }`,
    'worker.capnp': `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        compatibilityDate = "${date}",
        compatibilityFlags = ${JSON.stringify(flags)},
        modules = [
          (name = "worker.js", esModule = embed "worker.js"),
          (name = "a.config.md.js", esModule = embed "a.config.md.js"),
          (name = "b.config.md.js", esModule = embed "b.config.md.js"),
        ],
        bindings = [(name = "PORT", text = "8787")],
      ))]);`,
  })
  await project.cli('build')
  const workerd = tool('@cloudflare/workerd-linux-64/bin/workerd')
  const { status, output } = await project.run(workerd, ['test', 'worker.capnp'])
  expect(status, output).toBe(0)
  expect(output).toContain(`result ${result}`)
  expect(output.match(/mdconfig: .*/g) ?? []).toEqual(warnings)
})
