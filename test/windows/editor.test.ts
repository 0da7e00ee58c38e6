import { expect, test } from 'vitest'
import { Editor } from '../../packages/language-server/test/editor.mjs'
import { createProject, SETTINGS } from '../support/project.mjs'

/** VS Code writes the drive in lower case, and escapes its colon. */
class VsCode extends Editor {
  uri(name) {
    return super.uri(name).replace(/^file:\/\/\/([A-Z]):/, (_, drive) => `file:///${drive.toLowerCase()}%3A`)
  }
}

test("the language server reads a table, its unsaved layer and a schema at VS Code's addresses", async () => {
  const [APP, LAYER] = ['env.config.md', 'env.config.live.md']
  const project = createProject({
    [APP]: SETTINGS.replace('only', 'only environments=live schema=./env.mjs').replace('`PORT` ', '`port` '),
    [LAYER]: '',
    'env.mjs':
      "export default { '~standard': { validate: (value) => (value.port === 1 ? { issues: [{ message: 'low', path: ['port'] }] } : { value }) } }",
  })
  const editor = await new VsCode(project).initialize({ initializationOptions: { trusted: true } })
  editor.type(APP)
  editor.type(LAYER, '- port: many')
  await editor.shows(LAYER, 'wrong-type')
  editor.type(LAYER, '- port: 1')
  await editor.shows(LAYER, 'schema')
  expect((await editor.ask('hover', APP, '`po')).contents.value).toMatch(/live: +1/)
  expect((await editor.ask('definition', LAYER, 'po')).uri.toLowerCase()).toMatch(/env\.config\.md$/)
})
