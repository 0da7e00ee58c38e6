import { chmodSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, PRODUCT } from '../../../test/support/project.mjs'
import { startEditor } from './editor.mjs'

const APP = 'app.config.md'
const LAYER = 'app.config.production.md'

test.each(['\n', '\r\n'])('each feature counts in UTF-16, with the line end %j', async (lineEnd) => {
  const lines = (...all) => all.join(lineEnd) + lineEnd
  const editor = await startEditor(createProject({}))
  const text = lines(
    '<!-- mdconfig values=typed keys=camel -->',
    '',
    'Just 😀 prose.',
    '',
    '## Server',
    '',
    '- Max Size: 80 *a 😀 note*',
    '- 𠮷: `443`',
    '- 𠮷𠮷:yes',
    '- host:a',
    '- twice: 1',
    '- twice: 2',
  )
  editor.type(APP, text)
  const [first, , twice] = await editor.shows(APP, 'no-space', 'no-space', 'duplicate-key')
  expect(editor.textAt(APP, first.range)).toContain(':')
  expect([twice.severity, twice.range.start.line, editor.textAt(APP, twice.range)]).toEqual([1, 11, 'twice'])
  expect(twice.relatedInformation[0].location).toMatchObject({ uri: editor.uri(APP), range: { start: { line: 10 } } })
  const link = new URL(twice.codeDescription.href)
  expect(readFileSync(link, 'utf8')).toContain(`### ${link.hash.slice(1)}\n`)

  const editsOf = (action) => editor.fixed(APP, action)
  const [fix] = await editor.ask('codeAction', APP, '𠮷𠮷')
  expect([fix.kind, editsOf(fix)]).toEqual(['quickfix', text.replace(':yes', ': yes')])

  // The file has an error, and the rest still gets help.
  expect((await editor.ask('hover', APP, 'Max')).contents.value).toContain('server.maxSize: number = 80')
  expect(await editor.ask('hover', APP, 'Just')).toBeNull()
  const [server] = await editor.ask('documentSymbol', APP)
  expect(server.name).toBe('server')
  expect(server.children.slice(0, 2).map((one) => [one.name, editor.textAt(APP, one.selectionRange)])).toEqual([
    ['maxSize', 'Max Size'],
    ['𠮷', '𠮷'],
  ])
  const hints = await editor.ask('inlayHint', APP)
  expect(hints.map(({ label, position }) => [label, position.line, position.character])).toEqual([
    ['server', 4, 9],
    ['maxSize', 6, 10],
    ['string', 8, 10],
  ])

  const { data } = await editor.ask('semanticTokens/full', APP)
  const { tokenTypes } = editor.capabilities.semanticTokensProvider.legend
  const tokens = []
  for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
    const [down, right, length, type, isProse] = data.slice(index)
    ;[line, character] = [line + down, down ? right : character + right]
    const range = { start: { line, character }, end: { line, character: character + length } }
    tokens.push(`${isProse ? 'prose' : tokenTypes[type]} ${editor.textAt(APP, range)}`)
  }
  expect(tokens).toEqual(
    expect.arrayContaining(['prose Just 😀 prose.', 'number 80', 'comment *a 😀 note*', 'property 𠮷𠮷', 'string yes']),
  )

  // Fixing all proves that the value stays, so it needs a file that has one.
  const valid = text.replace('twice', 'once')
  editor.type(APP, valid)
  const all = await editor.ask('codeAction', APP, '', { context: { diagnostics: [], only: ['source.fixAll'] } })
  expect(all.map(editsOf)).toEqual([valid.replace(':yes', ': yes').replace(':a', ': a')])

  // An edit of a stretch, as editors send them.
  const range = { start: { line: 8, character: 7 }, end: { line: 12, character: 0 } }
  await editor.connection.sendNotification('textDocument/didChange', {
    textDocument: { uri: editor.uri(APP), version: 1 },
    contentChanges: [{ range, text: ' 007' }],
  })
  expect((await editor.ask('hover', APP, '𠮷𠮷')).contents.value).toContain('string = "007"')
  expect((await editor.ask('inlayHint', APP)).at(-1)).toMatchObject({ label: 'string', position: { character: 11 } })

  editor.type(APP, lines('<!-- mdconfig values=ty -->'))
  expect(await editor.labels(APP, 'mdconfig ')).toContain('schema')
  const typed = (await editor.ask('completion', APP, '=ty')).find(({ label }) => label === 'typed')
  expect(editor.edited(APP, [typed.textEdit])).toBe(lines('<!-- mdconfig values=typed -->'))
})

test('bases and layers are read as the editor has them, and no variable is', async () => {
  const project = createProject({
    'base.md': '<!-- mdconfig values=typed -->\r\n\r\n- 😀: a\r\n- port: 1\r\n',
    [APP]:
      '<!-- mdconfig values=typed extends=./base.md environments=production variables -->\n\n- port: 80\n- key: ${KEY}\n',
    [LAYER]: '- port: 443\n',
  })
  const editor = await startEditor(project, { trusted: true }, { KEY: 'hunter2' })
  const hover = async (name, after) => (await editor.ask('hover', name, after)).contents.value
  editor.type(APP)
  expect(await hover(APP, 'port')).toMatch(/default: +80\nproduction: 443/)
  expect(await hover(APP, '- key')).toContain('${KEY}')
  expect((await editor.ask('definition', APP, './base')).uri).toBe(editor.uri('base.md'))
  expect((await editor.ask('definition', APP, '=produc')).uri).toBe(editor.uri(LAYER))
  expect(await editor.ask('definition', APP, 'port')).toMatchObject({
    uri: editor.uri('base.md'),
    range: { start: { line: 3, character: 2 } },
  })

  editor.type(LAYER, '- port: 8443\n- \n')
  expect(await hover(APP, 'port')).toContain('production: 8443')
  expect(await editor.labels(LAYER, '\n- ')).toEqual(['😀', 'key'])
  expect(await editor.ask('definition', LAYER, 'port')).toMatchObject({
    uri: editor.uri(APP),
    range: { start: { line: 2 } },
  })
  editor.type('base.md', '- 😀: a\n- added: b\n')
  expect(await editor.labels(LAYER, '\n- ')).toContain('added')
  editor.close('base.md')

  editor.type(LAYER, '- port: 1\n- port: 2\n')
  await editor.shows(LAYER, 'duplicate-key')
  expect((await editor.shows(APP, 'duplicate-key'))[0].message).toContain(`${LAYER}:2`)
  editor.close(LAYER)
  await editor.shows(LAYER)
  await editor.shows(APP)

  project.remove(LAYER)
  await editor.shows(APP, 'bad-layer')
  project.write({ [LAYER]: '' })
  await editor.shows(APP)
  expect(editor.server.output).not.toContain('hunter2')
})

test('it takes what the project calls configs, and follows package.json', async () => {
  const project = createProject({ 'notes.md': '<!-- mdconfig environments=test -->' })
  const editor = await startEditor(project)
  const bad = '- a: 1\n- a: 2\n'
  const others = ['README.md', 'notes.test.md', LAYER, 'deep/settings.md']
  for (const name of others) editor.type(name, bad)
  editor.type('text.config.md', bad, 'plaintext')
  editor.type(APP, bad)
  await editor.shows(APP, 'duplicate-key')
  for (const name of [...others, 'text.config.md'])
    for (const method of ['hover', 'documentSymbol', 'semanticTokens/full', 'completion', 'codeAction', 'inlayHint'])
      expect(await editor.ask(method, name, 'a')).toBeNull()
  expect(new Set(editor.published.map(({ uri }) => uri))).toEqual(new Set([editor.uri(APP)]))

  editor.type(APP, '<!-- mdconfig environments=production -->\n\n- a: 1')
  await editor.shows(LAYER, 'duplicate-key')
  project.write({ 'deep/package.json': { mdconfig: { include: 'settings.md' } } })
  await editor.shows('deep/settings.md', 'duplicate-key')
  project.write({ 'package.json': { mdconfig: { exclude: APP } } })
  await editor.shows(LAYER)
  await editor.shows(APP)
  project.write({ 'package.json': '{' })
  expect((await editor.shows(APP, 'bad-option', 'duplicate-key'))[0].message).toContain('package.json:1')

  await editor.connection.sendRequest('shutdown')
  await editor.connection.sendNotification('exit')
  expect(await editor.server.closed).toEqual([0, null])
})

test.skipIf(!process.getuid?.())('a base that cannot be read is named, and the file still gets help', async () => {
  const project = createProject({ 'base.md': '- a: 1' })
  chmodSync(project.path('base.md'), 0)
  const editor = await startEditor(project)
  editor.type(APP, '<!-- mdconfig extends=./base.md -->\n\n- a: 2')
  expect((await editor.shows(APP, 'bad-layer'))[0].message).toMatch(/cannot be read.*base\.md/)
  expect((await editor.ask('hover', APP, '- a')).contents.value).toContain('a: string')
  chmodSync(project.path('base.md'), 0o644)
  await editor.shows(APP)
})

test('the command says how it is started', async () => {
  const { status, stderr } = await createProject({}).node(join(PRODUCT, 'bin/mdconfig-language-server.js'))
  expect([status, stderr]).toEqual([2, expect.stringContaining('--stdio')])
})
