import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { createProject, ROOT } from '../../../test/support/project.mjs'

const TSSERVER = join(ROOT, 'node_modules/typescript-5/lib/tsserver.js')
const MAIN = "import config from './app.config.md'\nconfig.Server.port"
const projectOf = (tsconfig) =>
  createProject({
    'app.config.md': '## Server\n\n- host: a\n- **port:** 80\n  > Plain HTTP */ @deprecated\n',
    'main.ts': MAIN,
    'tsconfig.json': { compilerOptions: { module: 'preserve' }, ...tsconfig },
  })

/** Waits for the first message that fits, among those that a server has framed with `Content-Length`. */
async function received(server, fits) {
  const find = () =>
    server.stdout
      .split(/Content-Length: \d+\r\n\r\n/)
      .filter((text) => text.trim().endsWith('}'))
      .map((text) => JSON.parse(text))
      .find(fits)
  await expect.poll(find).toBeDefined()
  return find()
}

test("TypeScript 5.9's server shows the comment as text, and jumps to the key", async () => {
  const project = projectOf()
  await project.cli('types')
  const server = project.start(process.execPath, [TSSERVER, '--disableAutomaticTypingAcquisition'])
  const place = { file: project.path('main.ts'), line: 2, offset: 16 }
  for (const [seq, command] of ['open', 'quickinfo', 'definition'].entries()) {
    server.child.stdin.write(`${JSON.stringify({ seq, type: 'request', command, arguments: place })}\n`)
  }
  const body = async (name) => (await received(server, ({ command }) => command === name)).body
  expect(await body('quickinfo')).toMatchObject({ documentation: 'Plain HTTP *\\/ \\@deprecated', tags: [] })
  expect(await body('definition')).toMatchObject([
    { file: project.path('app.config.md'), start: { line: 4, offset: 5 } },
  ])
})

test('it jumps to the file that declares the key, be that a base or a layer', async () => {
  const project = projectOf().write({
    'lib/base.config.md': 'shared: 1\n\nchanged: 1',
    'app.config.md': '<!-- mdconfig extends=./lib/base.config.md environments=live -->\nchanged: 2\nown: 1\n## open',
    'app.config.live.md': 'own: 2\n## open\n- added: 1',
    'main.ts': "import c from './app.config.md'\nc.     shared\nc.     changed\nc.     own\nc.open.added",
  })
  await project.cli('types')
  const server = project.start(process.execPath, [TSSERVER, '--disableAutomaticTypingAcquisition'])
  const ask = (line, command) => {
    const place = { file: project.path('main.ts'), line, offset: 9 }
    server.child.stdin.write(`${JSON.stringify({ seq: line, type: 'request', command, arguments: place })}\n`)
  }
  ask(1, 'open')
  for (const [seq, file, line] of [
    [2, 'lib/base.config.md', 1],
    [3, 'lib/base.config.md', 3],
    [4, 'app.config.md', 3],
    [5, 'app.config.live.md', 3],
  ]) {
    ask(seq, 'definition')
    const { body } = await received(server, ({ request_seq }) => request_seq === seq)
    expect(body).toMatchObject([{ file: project.path(file), start: { line } }])
  }
})

test.each(['a declaration', 'the content mapper'])(
  "TypeScript 7.1's server shows the comment and jumps to the key, with %s",
  async (way) => {
    const project = projectOf(way === 'a declaration' ? {} : { contentMappers: [{ package: 'mdconfig' }] })
    if (way === 'a declaration') await project.cli('types')
    const server = project.start(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), '--lsp', '--stdio'])
    const send = (message) => {
      const json = JSON.stringify({ jsonrpc: '2.0', ...message })
      server.child.stdin.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`)
    }
    const ask = async (id, params) => {
      send({ id, method: id, params })
      return (await received(server, (message) => message.id === id)).result
    }
    const uri = (name) => pathToFileURL(project.path(name)).href
    await ask('initialize', {
      processId: null,
      rootUri: uri(''),
      capabilities: {},
      initializationOptions: { runExternalCode: true },
    })
    send({ method: 'initialized', params: {} })
    send({ id: (await received(server, ({ method }) => method === 'client/registerCapability')).id, result: null })
    send({
      method: 'textDocument/didOpen',
      params: { textDocument: { uri: uri('main.ts'), languageId: 'typescript', version: 1, text: MAIN } },
    })

    const place = { textDocument: { uri: uri('main.ts') }, position: { line: 1, character: 15 } }
    expect((await ask('textDocument/hover', place)).contents.value).toContain('Plain HTTP')
    expect(await ask('textDocument/definition', place)).toMatchObject([
      { uri: uri('app.config.md'), range: { start: { line: 3, character: 4 } } },
    ])
  },
)
