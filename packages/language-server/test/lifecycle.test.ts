import { expect, test } from 'vitest'
import { ErrorCodes } from 'vscode-languageserver/node'
import { createProject } from '../../../test/support/project.mjs'
import { Editor, startEditor } from './editor.mjs'

const APP = 'app.config.md'
const TWICE = '- a: 1\n- a: 2\n'

test('it serves only between initialize and shutdown', async () => {
  const editor = new Editor(createProject({}))
  const refuses = (request, code) => expect(request).rejects.toMatchObject({ code })
  editor.type('early.config.md', TWICE)
  await refuses(editor.ask('hover', 'early.config.md', 'a'), ErrorCodes.ServerNotInitialized)
  await refuses(editor.connection.sendRequest('shutdown'), ErrorCodes.ServerNotInitialized)

  await editor.initialize()
  await refuses(editor.initialize({ initializationOptions: { trusted: true } }), ErrorCodes.InvalidRequest)
  editor.type(APP, TWICE)
  await editor.shows(APP, 'duplicate-key')

  await editor.connection.sendRequest('shutdown')
  editor.type('late.config.md', TWICE)
  await refuses(editor.ask('hover', 'late.config.md', 'a'), ErrorCodes.InvalidRequest)
  await refuses(editor.initialize(), ErrorCodes.InvalidRequest)
  await editor.connection.sendNotification('exit')
  expect(await editor.server.closed).toEqual([0, null])
  expect(editor.published.map(({ uri }) => uri)).toEqual([editor.uri(APP)])
})

test('exit without shutdown fails, even before initialize', async () => {
  const editor = new Editor(createProject({}))
  await editor.connection.sendNotification('exit')
  expect(await editor.server.closed).toEqual([1, null])
})

test('shutdown ends a schema that still runs, and nothing is sent after it', async () => {
  const project = createProject({ 'schema.cjs': "require('fs').writeFileSync('pid', `${process.pid}`); for (;;);" })
  const editor = await startEditor(project, { trusted: true })
  editor.type(APP, '<!-- mdconfig schema=./schema.cjs -->')
  await expect.poll(() => project.has('pid') && project.read('pid')).toBeTruthy()
  await editor.connection.sendRequest('shutdown')
  const { length } = editor.published
  await expect.poll(() => isRunning(Number(project.read('pid')))).toBe(false)
  await editor.connection.sendNotification('exit')
  await editor.server.closed
  expect(editor.published).toHaveLength(length)
})

function isRunning(pid) {
  try {
    return process.kill(pid, 0)
  } catch {
    return false
  }
}
