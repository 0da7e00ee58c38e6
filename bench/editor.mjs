import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { compile } from '../dist/parser/compile.js'
import { makeInput } from './inputs.mjs'
import { medians, ms, table } from './measure.mjs'

const SERVER = fileURLToPath(new URL('../bin/mdconfig-language-server.js', import.meta.url))

/** From sending an edit to the real server until its diagnostics arrive. */
export async function editor() {
  const server = spawn(process.execPath, [SERVER, '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] })
  const answers = new EventEmitter()
  server.stdout
    .setEncoding('utf8')
    .on('data', (text) => answers.emit(text.includes('publishDiagnostics') ? 'diagnostics' : 'other'))
  const send = (message, answer) => {
    const json = JSON.stringify({ jsonrpc: '2.0', ...message })
    server.stdin.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`)
    return answer && once(answers, answer)
  }
  const text = Buffer.from(makeInput('documented', 150_000).markdown).toString()
  const uri = pathToFileURL(join(tmpdir(), 'bench.config.md')).href
  let version = 1
  await send({ id: 1, method: 'initialize', params: { processId: null, rootUri: null, capabilities: {} } }, 'other')
  send({ method: 'initialized', params: {} })
  await send(
    { method: 'textDocument/didOpen', params: { textDocument: { uri, languageId: 'markdown', version, text } } },
    'diagnostics',
  )

  // Each edit moves a warning, so that the answer is never the last one again.
  const edit = () => {
    const contentChanges = [{ text: `- a${'a'.repeat(++version % 9)}:1\n\n${text}` }]
    return send(
      { method: 'textDocument/didChange', params: { textDocument: { uri, version }, contentChanges } },
      'diagnostics',
    )
  }
  const times = await medians({ edit, compile: () => compile(text) }, { seconds: 8 })
  server.kill()
  const row = table('The language server, on a 150 KB documented config', ['An edit', 'One compile', 'Ratio'])
  row([ms(times.edit), ms(times.compile), (times.edit / times.compile).toFixed(2)])
}
