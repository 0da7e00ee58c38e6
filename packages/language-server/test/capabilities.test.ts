import { expect, test } from 'vitest'
import { CompletionItemKind, SymbolKind } from 'vscode-languageserver-types'
import { createProject } from '../../../test/support/project.mjs'
import { Editor, startEditor } from './editor.mjs'

const APP = 'app.config.md'
const start = (capabilities) => new Editor(createProject({})).initialize({ capabilities })

test("a client that declares nothing gets the protocol's oldest forms", async () => {
  const editor = await start({})
  editor.type(APP, '<!-- mdconfig values=typed -->\n\n## server\n\n- host:a\n- port: null\n- b: 1\n- b: 2\n')
  const [, twice] = await editor.shows(APP, 'no-space', 'duplicate-key')
  expect(Object.keys(twice).sort()).toEqual(['code', 'message', 'range', 'severity', 'source'])
  expect((await editor.ask('hover', APP, 'host')).contents).toEqual({
    kind: 'plaintext',
    value: 'server.host: string = "a"',
  })
  const symbols = (await editor.ask('documentSymbol', APP)).slice(0, 3)
  expect(symbols.map(({ name, kind, containerName }) => [name, kind, containerName])).toEqual([
    ['server', SymbolKind.Namespace, undefined],
    ['host', SymbolKind.String, 'server'],
    ['port', SymbolKind.Constant, 'server'],
  ])
  expect(symbols[1].location).toMatchObject({ uri: editor.uri(APP), range: { start: { line: 4 } } })
  expect((await editor.ask('completion', APP, 'values='))[0].kind).toBe(CompletionItemKind.Value)
  // It has no way to take an edit.
  expect(editor.capabilities.codeActionProvider).toBe(false)
  expect(await editor.ask('codeAction', APP, 'host')).toEqual([])
})

test('a client gets the hover that it prefers, and no kind of edit that it lacks', async () => {
  const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } }
  const editor = await start({ textDocument: { hover: { contentFormat: ['plaintext', 'markdown'] }, codeAction } })
  editor.type(APP, '- host:a')
  expect((await editor.ask('hover', APP, 'host')).contents.kind).toBe('plaintext')
  const [fix] = await editor.ask('codeAction', APP, 'host')
  expect([Object.keys(fix.edit), fix.isPreferred]).toEqual([['changes'], undefined])
  expect(editor.fixed(APP, fix)).toBe('- host: a')
})

test('a client that can do everything gets the newer forms, and each edit names its version', async () => {
  const editor = await startEditor(createProject({}))
  editor.type(APP, '')
  editor.type(APP, '<!-- mdconfig values=typed -->\n\n- server\n  - host:a')
  const actions = await editor.ask('codeAction', APP, 'host')
  const edit = { documentChanges: [{ textDocument: { uri: editor.uri(APP), version: 2 }, edits: expect.any(Array) }] }
  expect(actions.map((action) => action.edit)).toEqual([edit, edit])
  expect(actions[0].isPreferred).toBe(true)
  expect((await editor.ask('hover', APP, 'host')).contents.value).toContain('```ts\n')
  expect((await editor.ask('documentSymbol', APP))[0].kind).toBe(SymbolKind.Object)
  expect((await editor.ask('completion', APP, 'values='))[0].kind).toBe(CompletionItemKind.EnumMember)
})

test('without action literals a fix is a command, which is refused once the text has changed', async () => {
  const editor = await start({ workspace: { applyEdit: true } })
  const applied = []
  let answer = { applied: true }
  editor.connection.onRequest('workspace/applyEdit', (params) => {
    applied.push(editor.fixed(APP, params))
    return answer
  })
  editor.type(APP, '- host:a')
  const [fix] = await editor.ask('codeAction', APP, 'host')
  expect(editor.capabilities).toMatchObject({
    codeActionProvider: true,
    executeCommandProvider: { commands: [fix.command] },
  })
  const execute = (params) => editor.connection.sendRequest('workspace/executeCommand', params)
  await execute(fix)
  answer = { applied: false, failureReason: 'the file is locked' }
  await expect(execute(fix)).rejects.toThrow('the file is locked')
  await expect(execute({ command: fix.command })).rejects.toMatchObject({ code: -32602 })
  editor.type(APP, '- other: b\n- host:a')
  await expect(execute(fix)).rejects.toThrow('has changed')
  expect(applied).toEqual(['- host: a', '- host: a'])
})
