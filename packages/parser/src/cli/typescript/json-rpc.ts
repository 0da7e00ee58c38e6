import { messageOf } from '../../base/diagnostics/printable.ts'

export type Methods = Record<string, (params: never) => unknown>

const HEADER_END = '\r\n\r\n'
const CONTENT_LENGTH = /content-length: *(\d+)/i
const METHOD_NOT_FOUND = -32601
const INTERNAL_ERROR = -32603

/** Answers JSON-RPC requests on standard input and output, each framed by a `Content-Length` header. */
export function serve(methods: Methods): void {
  const write = process.stdout.write.bind(process.stdout)
  // A schema that logs must not corrupt the protocol.
  process.stdout.write = process.stderr.write.bind(process.stderr)
  let pending = Buffer.alloc(0)
  process.stdin.on('data', (chunk: Buffer) => {
    pending = Buffer.concat([pending, chunk])
    for (let body = findBody(pending); body; body = findBody(pending)) {
      const { id, method, params } = JSON.parse(pending.toString('utf8', body.start, body.end))
      pending = pending.subarray(body.end)
      // A message with no id is a notification, which gets no response.
      if (id === undefined) continue
      void answer(methods, method, params as never).then((outcome) => {
        const response = JSON.stringify({ jsonrpc: '2.0', id, ...outcome })
        write(`Content-Length: ${Buffer.byteLength(response)}${HEADER_END}${response}`)
      })
    }
  })
}

/** Returns the position of the first message's body, once all of it has arrived. */
function findBody(buffer: Buffer): { start: number; end: number } | undefined {
  const headerLength = buffer.indexOf(HEADER_END)
  if (headerLength === -1) return undefined
  const header = buffer.toString('latin1', 0, headerLength)
  const start = headerLength + HEADER_END.length
  const end = start + Number(CONTENT_LENGTH.exec(header)?.[1])
  if (buffer.length < end) return undefined
  return { start, end }
}

async function answer(methods: Methods, name: string, params: never): Promise<object> {
  const method = Object.hasOwn(methods, name) ? methods[name] : undefined
  if (!method) return { error: { code: METHOD_NOT_FOUND, message: `there is no method ${name}` } }
  try {
    return { result: await method(params) }
  } catch (thrown) {
    return { error: { code: INTERNAL_ERROR, message: messageOf(thrown) } }
  }
}
