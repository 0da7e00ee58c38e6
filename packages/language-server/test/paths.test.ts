import { symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { startEditor } from './editor.mjs'

const APP = 'app.config.md'
const TWICE = '- port: 1\n- port: 2\n'

test.each([
  ['file', APP, 'shared/deep/app.config.md', APP],
  ['file with another name', APP, 'shared/deep/settings.md', APP],
  ['folder', 'linked', 'shared/deep', 'linked/app.config.md'],
])('a config behind a linked %s is read where it lies', async (_, link, target, name) => {
  const text = '<!-- mdconfig extends=../base.md environments=test -->\n\n- port: 2\n'
  const project = createProject({
    'shared/base.md': '- port: 1',
    'shared/deep/app.config.md': text,
    'shared/deep/app.config.test.md': '- port: 3',
    'shared/deep/settings.md': text,
    'shared/deep/settings.test.md': '- port: 3',
  })
  symlinkSync(project.path(target), project.path(link))
  const editor = await startEditor(project)
  editor.type(name, text.replace('2', '22'))
  expect((await editor.ask('hover', name, 'port')).contents.value).toMatch(/default: "22"\ntest: +"3"/)
  await editor.shows(name)
  expect((await editor.ask('definition', name, 'port')).uri).toBe(editor.uri('shared/base.md'))
  editor.type('shared/base.md', TWICE)
  await editor.shows(name, 'duplicate-key')
  editor.type(name, TWICE)
  expect((await editor.shows(name, 'duplicate-key'))[0].relatedInformation[0].location.uri).toBe(editor.uri(name))
})

test("a linked layer stays a layer, and a linked project's files keep the editor's addresses", async () => {
  const project = createProject({
    'real/app.config.md': '<!-- mdconfig environments=test -->\n\n- port: 1\n',
    'values.md': '- port: 2',
  })
  symlinkSync(project.path('values.md'), project.path('real/app.config.test.md'))
  symlinkSync(project.path('real'), project.path('linked'))
  const [app, layer] = ['linked/app.config.md', 'linked/app.config.test.md']
  const editor = await startEditor(project)
  editor.type(app)
  await editor.shows(app)
  editor.type(layer)
  expect((await editor.ask('definition', layer, 'port')).uri).toBe(editor.uri(app))
  editor.close(layer)
  editor.type('values.md', TWICE)
  await editor.shows(app, 'duplicate-key')
})

// On Windows, an address with a host names a share.
test.skipIf(process.platform === 'win32')('an address that names no path here is left alone', async () => {
  const editor = await startEditor(createProject({}))
  for (const uri of ['file://host/app.config.md', 'file:///a%2Fb.config.md', 'untitled:app.config.md']) {
    const textDocument = { uri, version: 1, languageId: 'markdown', text: TWICE }
    await editor.connection.sendNotification('textDocument/didOpen', { textDocument })
    expect(await editor.connection.sendRequest('textDocument/documentSymbol', { textDocument })).toBeNull()
  }
  editor.type(APP, TWICE)
  await editor.shows(APP, 'duplicate-key')
  expect(editor.server.output).not.toContain('window/logMessage')
})
