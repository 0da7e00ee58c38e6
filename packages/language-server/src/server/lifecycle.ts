import { type Connection, ErrorCodes, Message, type MessageStrategy, ResponseError } from 'vscode-languageserver/node'

/** A request that arrives in the wrong phase is redirected to this internal method. */
const REJECT_METHOD = 'mdconfig/reject'
const ERRORS_BY_PHASE = {
  new: [ErrorCodes.ServerNotInitialized, 'Send initialize first.'],
  running: [ErrorCodes.InvalidRequest, 'The server is already initialized.'],
  ended: [ErrorCodes.InvalidRequest, 'The server has shut down. Send exit.'],
} as const

/**
 * Rejects the requests and drops the notifications that arrive in the wrong phase, such as before `initialize`.
 * The protocol library would handle them as usual.
 */
export class Lifecycle implements MessageStrategy {
  phase: keyof typeof ERRORS_BY_PHASE = 'new'

  handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (Message.isNotification(message) && !this.#acceptsNotification(message.method)) return
    if (Message.isRequest(message) && !this.#acceptsRequest(message.method)) {
      // A message strategy cannot reply, so the request goes to a handler that can.
      const redirected = { ...message, method: REJECT_METHOD }
      return next(redirected)
    }
    return next(message)
  }

  listen(connection: Connection): void {
    connection.onRequest(REJECT_METHOD, () => {
      const [code, message] = ERRORS_BY_PHASE[this.phase]
      return new ResponseError(code, message)
    })
  }

  #acceptsNotification(method: string): boolean {
    return this.phase === 'running' || method === 'exit'
  }

  #acceptsRequest(method: string): boolean {
    if (method === 'initialize') return this.phase === 'new'
    return this.phase === 'running'
  }
}
