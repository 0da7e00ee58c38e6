import { messageOf } from '../../base/diagnostics/printable.ts'

export type Methods = Record<string, (params: never) => unknown>

/** Answers JSON-RPC requests on standard input and output, each framed by a `Content-Length` header. */
export function serve(methods: Methods): void {
  const write = process.stdout.write.bind(process.stdout)
  // A schema that logs must not corrupt the protocol.
  process.stdout.write = process.stderr.write.bind(process.stderr)
  let pending = Buffer.alloc(0)
  process.stdin.on('data', (chunk: Buffer) => {
    pending = Buffer.concat([pending, chunk])
    for (let blank = pending.indexOf('\r\n\r\n'); blank >= 0; blank = pending.indexOf('\r\n\r\n')) {
      const start = blank + 4
      const end = start + Number(/content-length: *(\d+)/i.exec(pending.toString('latin1', 0, blank))?.[1])
      if (pending.length < end) return
      const { id, method, params } = JSON.parse(pending.toString('utf8', start, end))
      pending = pending.subarray(end)
      if (id === undefined) continue
      void answer(methods, method, params as never).then((outcome) => {
        const body = JSON.stringify({ jsonrpc: '2.0', id, ...outcome })
        write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`)
      })
    }
  })
}

async function answer(methods: Methods, name: string, params: never): Promise<object> {
  const method = Object.hasOwn(methods, name) ? methods[name] : undefined
  if (!method) return { error: { code: -32601, message: `there is no method ${name}` } }
  try {
    return { result: await method(params) }
  } catch (thrown) {
    return { error: { code: -32603, message: messageOf(thrown) } }
  }
}
