import { symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createProject } from '../../../test/support/project.mjs'
import { Editor } from './editor.mjs'

const TRUSTED = { initializationOptions: { trusted: true } }
const SCHEMA = `module.exports = { '~standard': { version: 1, validate({ name }) {
  require('fs').appendFileSync('ran', name + ' ')
  return { issues: [{ message: 'refused' }] }
} } }`
const config = (name, schema = './schema.cjs') => `<!-- mdconfig schema=${schema} -->\n\n- name: ${name}`

test('a schema runs only while it and its config lie in a workspace folder', async () => {
  const project = createProject({
    'own/schema.cjs': SCHEMA,
    'own-not/schema.cjs': SCHEMA,
    'own-not/target.config.md': '',
  })
  symlinkSync(project.path('own-not/schema.cjs'), project.path('own/link.cjs'))
  symlinkSync(project.path('own-not/target.config.md'), project.path('own/link.config.md'))
  symlinkSync(project.path('own'), project.path('opened'))
  const editor = new Editor(project)
  const folder = (name) => ({ name, uri: editor.uri(name) })
  const changeFolders = (event) => editor.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event })
  await editor.initialize({ ...TRUSTED, workspaceFolders: [{ name: 'text', uri: 'untitled:a' }, folder('opened')] })
  const outside = {
    'own-not/both.config.md': './schema.cjs',
    'own-not/config.config.md': '../own/schema.cjs',
    'own/schema.config.md': '../own-not/schema.cjs',
    'own/linked-schema.config.md': './link.cjs',
    'own/link.config.md': '../own/schema.cjs',
  }
  for (const [name, schema] of Object.entries(outside)) {
    editor.type(name, config(name, schema))
    await editor.shows(name)
  }
  // Schemas run in turn, so any of those would have run before this one.
  editor.type('opened/app.config.md', config('own'))
  await editor.shows('opened/app.config.md', 'schema')
  expect(project.read('ran')).toBe('own ')

  expect(editor.capabilities.workspace.workspaceFolders.changeNotifications).toBe(true)
  await changeFolders({ added: [folder('own-not')], removed: [folder('opened')] })
  await editor.shows('own-not/both.config.md', 'schema')
  await editor.shows('opened/app.config.md')
  expect(project.read('ran')).toBe('own own-not/both.config.md ')
})

test('without a list of folders the root counts, and without a root no schema runs', async () => {
  const project = createProject({ 'schema.cjs': SCHEMA })
  const roots = { none: { rootUri: null }, path: { rootUri: null, rootPath: project.root }, uri: {} }
  for (const [name, params] of Object.entries(roots)) {
    const editor = await new Editor(project).initialize({ ...TRUSTED, ...params })
    editor.type('app.config.md', config(name))
    await editor.shows('app.config.md', ...(name === 'none' ? [] : ['schema']))
  }
  expect(project.read('ran')).toBe('path uri ')
})
