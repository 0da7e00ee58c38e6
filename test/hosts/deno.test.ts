import { expect, test } from 'vitest'
import { createProject, printed } from '../support/project.mjs'
import { tool } from '../support/tools.mjs'

test('Deno imports a config through the Node hook', async () => {
  const project = createProject({
    'package.json': { type: 'module', dependencies: { mdconfig: '*' } },
    'app.config.md': 'a: 1',
    'main.js': "import config from './app.config.md'\nconsole.log(JSON.stringify(config))",
  })
  const args = ['run', '--allow-read', '--allow-env', '--import', 'npm:mdconfig/register', 'main.js']
  const env = { DENO_NO_UPDATE_CHECK: '1', DENO_DIR: project.path('.deno') }
  expect(printed(await project.run(tool('@deno/linux-x64-glibc/deno'), args, { env }))).toEqual({ a: '1' })
})
