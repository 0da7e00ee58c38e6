import { chmodSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createProject, printed } from '../../../test/support/project.mjs'

test.skipIf(process.platform === 'win32')('a .env file that the user may not read gives a start-up error', async () => {
  const project = createProject({
    'package.json': { type: 'module' },
    'app.config.md': '<!-- mdconfig dotenv variables export=function -->\n- token: ${TOKEN}',
    '.env': 'TOKEN=hunter2',
    'main.js': `import load from './app.config.md.js'
      // Root can read every file.
      if (process.getuid() === 0) process.setuid(65534)
      try {
        load()
      } catch ({ name, message }) {
        console.log(JSON.stringify({ name, message }))
      }`,
  })
  await project.cli('build')
  chmodSync(project.path('.'), 0o755)
  chmodSync(project.path('.env'), 0o000)
  expect(printed(await project.node('main.js'))).toEqual({
    name: 'MdConfigError',
    message:
      '.env:1:1 error bad-variable: .env cannot be read: EACCES\n' +
      '  hint: let the user that runs this program read it, or remove it',
  })
})
